import type { Source } from "../audio/source.js";
import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import { usePart } from "../core/parts.js";
import type { FileData } from "../filesystem/file-data.js";
import { type FileSource, readSource } from "../filesystem/source.js";
import { isTheora } from "../sound/signatures.js";
import type { Film } from "./film.js";
import { Stopwatch, type Timeline } from "./timeline.js";

/** Data that arrives over time. */
export abstract class Stream extends LoveObject {
  static override readonly typeName: string = "Stream";
}

/** The frames of an Ogg Theora file, and the clock that picks among them. */
export class VideoStream extends Stream {
  static override readonly typeName: string = "VideoStream";

  /** @internal */
  readonly file: FileData;

  /** @internal */
  readonly film: Film;

  /** @internal Counts the changes of the film's planes. */
  revision = 0;

  private timeline: Timeline = new Stopwatch();

  /** @internal */
  constructor(file: FileData) {
    super();
    if (!isTheora(file.bytes)) throw new LoveError("Invalid video file, video is not theora");
    const film = usePart<typeof import("./theora.part.js")>("theora").open(file.bytes);
    if (!film) throw new LoveError("Could not find header");
    this.file = file;
    this.film = film;
  }

  /** The name of the file. */
  getFilename(): string {
    return this.file.getFilename();
  }

  /** Starts or resumes the video. */
  play(): void {
    this.timeline.play();
  }

  /** Holds the video where it is. */
  pause(): void {
    this.timeline.pause();
  }

  /** Moves to `offset` seconds from the start. The picture follows once the video plays. */
  seek(offset: number): void {
    this.timeline.seek(Math.max(0, offset));
  }

  /** Moves to the start. */
  rewind(): void {
    this.seek(0);
  }

  /** The position in seconds. */
  tell(): number {
    return this.timeline.tell();
  }

  /** False while the video is paused, and after its last frame. */
  isPlaying(): boolean {
    return this.timeline.isPlaying() && this.tell() * this.film.frameRate < this.film.frameCount;
  }

  /** Makes the video follow a source or another stream. With neither, it carries on by a clock of its own. */
  setSync(leader?: Source | VideoStream): void {
    const previous = this.timeline;
    this.timeline = leader instanceof VideoStream ? leader.timeline : (leader ?? new Stopwatch());
    if (leader) return;
    this.seek(previous.tell());
    if (previous.isPlaying()) this.play();
  }

  /** @internal Decodes up to the present. As in LÖVE, a video that is not playing keeps its picture. */
  update(): void {
    const { film } = this;
    if (!this.timeline.isPlaying()) return;
    if (film.show(Math.min(film.frameCount - 1, Math.floor(this.tell() * film.frameRate) || 0))) this.revision++;
  }
}

/** Opens an Ogg Theora file, without its sound. To show one, `graphics.newVideo` is enough. */
export function newVideoStream(file: FileSource): VideoStream {
  return new VideoStream(readSource(file));
}
