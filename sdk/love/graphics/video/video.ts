import { newSource } from "../../audio/create.js";
import type { Source } from "../../audio/source.js";
import { LoveError } from "../../core/error.js";
import type { Integer } from "../../core/types.js";
import { FileData } from "../../filesystem/file-data.js";
import type { FileSource } from "../../filesystem/source.js";
import { newVideoStream, VideoStream } from "../../video/video-stream.js";
import { flushBatch, startRun } from "../batcher.js";
import { Drawable } from "../drawable.js";
import { PerGpu } from "../gpu/context.js";
import { bindTexture } from "../gpu/pipeline.js";
import { FIRST_VIDEO_UNIT } from "../gpu/program.js";
import { standardProgram } from "../gpu/standard-programs.js";
import { blankImage, type Image } from "../image.js";
import type { Matrix } from "../matrix.js";
import { Quad } from "../quad.js";
import { batchSprite } from "../sprite.js";
import type { FilterMode } from "../types.js";

/** How `newVideo` opens a file. */
export interface VideoSettings {
  /** False leaves the sound out, and true makes a file without sound an error. By default it is played if there is any. */
  audio?: boolean;
  /** Pixels of the video to a unit; 1 by default. */
  dpiscale?: number;
}

/** The conversion is that of Rec. 601, from studio levels. */
const videoProgram = /* @__PURE__ */ new PerGpu(() =>
  standardProgram(
    `uniform highp sampler2D love_VideoYChannel, love_VideoCbChannel, love_VideoCrChannel;
vec4 videoColor(vec2 at) {
  float luma = 1.164 * (texture(love_VideoYChannel, at).r - 16.0 / 255.0);
  float blue = texture(love_VideoCbChannel, at).r - 128.0 / 255.0;
  float red = texture(love_VideoCrChannel, at).r - 128.0 / 255.0;
  return vec4(luma + vec3(1.596 * red, -0.391 * blue - 0.813 * red, 2.018 * blue), 1.0);
}`,
    "gammaCorrectColor(videoColor(VaryingTexCoord.xy))",
  ),
);

/** A video to draw, with its sound. It is black until it first plays. */
export class Video extends Drawable {
  static override readonly typeName: string = "Video";

  private readonly stream: VideoStream;
  private readonly images: Image[];
  private readonly size: readonly [width: number, height: number];
  private readonly quad: Quad;
  private source: Source | undefined;
  private revision: number;

  /** @internal */
  constructor(stream: VideoStream, dpiScale: number) {
    super();
    const { planes } = stream.film;
    const [width, height] = [planes[0].width, planes[0].height].map((pixels) => Math.trunc(pixels / dpiScale));
    this.stream = stream;
    this.revision = stream.revision;
    this.size = [width, height];
    this.quad = new Quad(0, 0, width, height, width, height);
    this.images = planes.map((plane) => blankImage("r8", plane.width, plane.height, plane.bytes.slice()));
  }

  /** @internal */
  draw(local: Matrix): void {
    const { stream, images } = this;
    stream.update();
    if (this.revision !== stream.revision) {
      stream.film.planes.forEach(({ bytes, width, height }, i) => images[i].writePixels(bytes, 0, 0, width, height));
      this.revision = stream.revision;
    }
    startRun(undefined, false, videoProgram);
    for (let i = 0; i < images.length; i++) bindTexture(images[i], FIRST_VIDEO_UNIT + i);
    batchSprite(undefined, this.quad, local);
    flushBatch();
  }

  /** The stream that supplies the frames. */
  getStream(): VideoStream {
    return this.stream;
  }

  /** The source that plays the sound, if there is one. */
  getSource(): Source | undefined {
    return this.source;
  }

  /** Makes the video keep time with a source, or with none. */
  setSource(source?: Source): void {
    this.source = source;
    this.stream.setSync(source);
  }

  /** Starts or resumes the picture and the sound. */
  play(): void {
    this.stream.play();
  }

  /** Holds the picture and the sound where they are. */
  pause(): void {
    this.stream.pause();
  }

  /** Moves to `offset` seconds from the start. */
  seek(offset: number): void {
    this.stream.seek(offset);
  }

  /** Moves to the start. */
  rewind(): void {
    this.stream.rewind();
  }

  /** The position in seconds. */
  tell(): number {
    return this.stream.tell();
  }

  /** False while the video is paused, and after its end. */
  isPlaying(): boolean {
    return this.stream.isPlaying();
  }

  /** The width in units. */
  getWidth(): Integer {
    return this.size[0];
  }

  /** The height in units. */
  getHeight(): Integer {
    return this.size[1];
  }

  /** The size in units. */
  getDimensions(): [width: Integer, height: Integer] {
    return [...this.size];
  }

  /** The width in pixels. */
  getPixelWidth(): Integer {
    return this.stream.film.planes[0].width;
  }

  /** The height in pixels. */
  getPixelHeight(): Integer {
    return this.stream.film.planes[0].height;
  }

  /** The size in pixels. */
  getPixelDimensions(): [width: Integer, height: Integer] {
    return [this.getPixelWidth(), this.getPixelHeight()];
  }

  /** Sets how the picture is read when drawn smaller and larger. Anisotropy above 1 sharpens a slanted one. */
  setFilter(min: FilterMode, mag: FilterMode = min, anisotropy: number = 1): void {
    for (const image of this.images) image.setFilter(min, mag, anisotropy);
  }

  /** How the picture is read when drawn smaller and larger. */
  getFilter(): [min: FilterMode, mag: FilterMode, anisotropy: number] {
    return this.images[0].getFilter();
  }

  protected override dispose(): void {
    this.source?.stop();
    for (const image of this.images) image.release();
  }
}

function soundOf({ file }: VideoStream): Source | undefined {
  try {
    return newSource(new FileData(file.bytes, `${file.getFilename()}.ogv`), "stream");
  } catch (error) {
    if (error instanceof LoveError) return undefined;
    throw error;
  }
}

/** Opens an Ogg Theora video, paused at its start. */
export function newVideo(file: FileSource | VideoStream, settings: VideoSettings = {}): Video {
  const stream = file instanceof VideoStream ? file : newVideoStream(file);
  const source = settings.audio === false ? undefined : soundOf(stream);
  if (!source && settings.audio === true) throw new LoveError("Video had no audio track");
  const video = new Video(stream, settings.dpiscale ?? 1);
  video.setSource(source);
  return video;
}
