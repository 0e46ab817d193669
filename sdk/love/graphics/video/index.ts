export { newVideo, Video, type VideoSettings } from "./video.js";
