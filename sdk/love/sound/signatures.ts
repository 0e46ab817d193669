// How sound and video files are recognised, without any decoder's code.
import { hasText } from "../core/parts.js";

export const TRACKER_EXTENSIONS =
  /\.(6[69]9|abc|amf|ams|dbm|dmf|dsm|far|it|j2b|mdl|med|mid|mod|mt2|mtm|okt|pat|psm|s3m|stm|ult|umx|xm)$/i;

/** Whether an Ogg file opens a stream whose first packet starts with `signature`. */
function hasOggStream(bytes: Uint8Array, signature: string): boolean {
  for (let page = 0; hasText(bytes, "OggS", page) && bytes[page + 5] & 2;) {
    const body = page + 27 + bytes[page + 26];
    if (hasText(bytes, signature, body)) return true;
    page = bytes.subarray(page + 27, body).reduce((end, length) => end + length, body);
  }
  return false;
}

export function isVorbis(bytes: Uint8Array): boolean {
  return hasOggStream(bytes, "\x01vorbis");
}

export function isTheora(bytes: Uint8Array): boolean {
  return hasOggStream(bytes, "\x80theora");
}

export function isWave(bytes: Uint8Array): boolean {
  return hasText(bytes, "RIFF") && hasText(bytes, "WAVE", 8);
}

export function isFlac(bytes: Uint8Array, fileName: string): boolean {
  return hasText(bytes, "fLaC") || (hasText(bytes, "ID3") && /\.flac$/i.test(fileName));
}

export function isMp3(bytes: Uint8Array, fileName: string): boolean {
  return /\.mp3$/i.test(fileName) || hasText(bytes, "ID3") || (bytes[0] === 0xff && (bytes[1] & 0xe6) === 0xe2);
}

export function isTracker(bytes: Uint8Array, fileName: string): boolean {
  if (hasText(bytes, "Extended Module:") || hasText(bytes, "IMPM") || hasText(bytes, "SCRM", 44)) return true;
  if (hasText(bytes, "M.K.", 1080)) return true;
  // Text files borrow these extensions (go.mod, strings.it), and must not bring in so large a decoder.
  return TRACKER_EXTENSIONS.test(fileName) && bytes.subarray(0, 2048).includes(0) && !hasText(bytes, "MThd");
}

/** Where a file's content starts, after any ID3v2 tags. */
export function skipId3(bytes: Uint8Array, start = 0): number {
  let at = start;
  while (hasText(bytes, "ID3", at) && at + 10 <= bytes.length) {
    const size = bytes.subarray(at + 6, at + 10).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    at += 10 + size + (bytes[at + 5] & 0x10 ? 10 : 0);
  }
  return at;
}
