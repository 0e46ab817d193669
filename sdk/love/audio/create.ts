import { invalidEnum, LoveError } from "../core/error.js";
import type { Integer } from "../core/types.js";
import type { FileSource } from "../filesystem/source.js";
import { Decoder } from "../sound/decoder.js";
import { LateReader } from "../sound/late-reader.js";
import { PcmReader } from "../sound/reader.js";
import { SoundData } from "../sound/sound-data.js";
import { Clip, clipOfFile } from "./playback/clip.js";
import { getMixer } from "./playback/mixer.js";
import { DecodedTrack, QueueTrack } from "./playback/track.js";
import { Source, type SourceType } from "./source.js";

/** Sounds of up to this many frames are decoded once and kept. Longer ones are decoded as they play, whatever their type. */
const WHOLE_FRAMES = { static: 20 * 44100, stream: 5 * 44100 };
const DEFAULT_BUFFERS = 8;
const MAX_BUFFERS = 64;

function sourceOf(clip: Clip, type: "static" | "stream"): Source {
  const isShort = clip.reader.frameCount <= WHOLE_FRAMES[type] && !(clip.reader instanceof LateReader);
  return new Source(type, new DecodedTrack(clip.reader.clone()), isShort ? clip : undefined);
}

/** A static source with a copy of the samples, or a stream that carries on from where a decoder is. */
export function newSource(sound: SoundData | Decoder): Source;
/** A source that plays a WAV, Ogg Vorbis, MP3, FLAC or tracker file. For a "queue", see `newQueueableSource`. */
export function newSource(file: FileSource, type: SourceType): Source;
export function newSource(from: FileSource | Decoder, type?: SourceType): Source {
  if (from instanceof SoundData) return sourceOf(new Clip(new PcmReader(from.format, from.pcm.slice())), "static");
  if (from instanceof Decoder) {
    const source = sourceOf(new Clip(from.reader.clone()), "stream");
    if (from.position < from.reader.frameCount) source.seek(from.position, "samples");
    return source;
  }
  if (type === "queue")
    throw new LoveError("Cannot create queueable sources using newSource. Use newQueueableSource instead.");
  if (type !== "static" && type !== "stream")
    throw invalidEnum("source type", String(type), ["static", "stream", "queue"]);
  const source = sourceOf(clipOfFile(from), type);
  source.playback.clip?.warm();
  getMixer().feed();
  return source;
}

/** A source that plays what `queue` gives it, and holds up to `bufferCount` buffers: 8 by default, and 64 at most. */
export function newQueueableSource(
  sampleRate: Integer,
  bitDepth: Integer,
  channels: Integer,
  bufferCount: Integer = 0,
): Source {
  const capacity = bufferCount >= 1 ? Math.min(bufferCount, MAX_BUFFERS) : DEFAULT_BUFFERS;
  return new Source("queue", new QueueTrack({ sampleRate, bitDepth, channels }, capacity));
}
