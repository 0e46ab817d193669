import { LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import { type FileSource, readSource } from "../filesystem/source.js";
import { Decoder } from "./decoder.js";
import { openSound } from "./open.js";
import { type Pcm, silentPcm, type SoundFormat } from "./reader.js";
import { SoundData } from "./sound-data.js";

const MAX_BYTES = 2 ** 30;
const PIECE_FRAMES = 2 ** 18;

function allocate(format: SoundFormat, frames: number): Pcm {
  if ((frames * format.channels * format.bitDepth) / 8 > MAX_BYTES) throw new LoveError("Not enough memory.");
  return silentPcm(format, frames);
}

/** Reads in pieces, since a damaged header may promise far more than the file holds. */
function decodeRest(decoder: Decoder): SoundData {
  const { reader } = decoder;
  const pieces: Pcm[] = [];
  let length = 0;
  for (;;) {
    const piece = reader.read(decoder.position, Math.ceil(PIECE_FRAMES / reader.channels));
    if (piece.length === 0) break;
    pieces.push(piece);
    length += piece.length;
    decoder.position += piece.length / reader.channels;
    if (length * piece.BYTES_PER_ELEMENT > MAX_BYTES) throw new LoveError("Not enough memory.");
  }
  if (pieces.length === 1) return new SoundData(reader, pieces[0]);
  const pcm = allocate(reader, length / reader.channels);
  let at = 0;
  for (const piece of pieces) {
    pcm.set(piece, at);
    at += piece.length;
  }
  return new SoundData(reader, pcm);
}

/** Opens a WAV, Ogg Vorbis, MP3, FLAC or tracker file, to decode in pieces of `bufferSize` bytes. */
export function newDecoder(file: FileSource, bufferSize: Integer = 16384): Decoder {
  return new Decoder(openSound(readSource(file)), bufferSize);
}

/** Silence, `samples` long in each channel. By default it has 44100 samples a second, 16 bits and 2 channels. */
export function newSoundData(samples: Integer, sampleRate?: Integer, bitDepth?: Integer, channels?: Integer): SoundData;
/** Decodes a whole file, or all that a decoder has left. */
export function newSoundData(file: FileSource | Decoder): SoundData;
export function newSoundData(
  from: number | FileSource | Decoder,
  rate = 44100,
  bitDepth = 16,
  channelCount = 2,
): SoundData {
  if (typeof from !== "number") return decodeRest(from instanceof Decoder ? from : newDecoder(from));
  const [samples, sampleRate, channels] = [from, rate, channelCount].map(Math.trunc);
  if (!(samples > 0)) throw new LoveError(`Invalid sample count: ${samples}`);
  if (!(sampleRate > 0)) throw new LoveError(`Invalid sample rate: ${sampleRate}`);
  if (bitDepth !== 8 && bitDepth !== 16) throw new LoveError(`Invalid bit depth: ${bitDepth}`);
  if (!(channels > 0)) throw new LoveError(`Invalid channel count: ${channels}`);
  const format = { sampleRate, bitDepth, channels };
  return new SoundData(format, allocate(format, samples));
}
