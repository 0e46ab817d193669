export { newVideoStream, Stream, VideoStream } from "./video-stream.js";
