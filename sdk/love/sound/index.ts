export { newDecoder, newSoundData } from "./create.js";
export { Decoder } from "./decoder.js";
export { SoundData } from "./sound-data.js";
