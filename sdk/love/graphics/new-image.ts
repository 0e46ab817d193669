import { LoveError } from "../core/error.js";
import type { Flag } from "../core/types.js";
import { type FileSource, readSource } from "../filesystem/source.js";
import { CompressedImageData } from "../image/compressed-image-data.js";
import { ImageData } from "../image/image-data.js";
import { isCompressed, newCompressedData, newImageData } from "../image/load.js";
import { newCubeFaces, newVolumeLayers } from "../image/slices.js";
import type { Image } from "./image.js";
import { assembleImage, type Piece, type Pieces } from "./image-pieces.js";
import type { TextureType } from "./types.js";
import { checkWindow } from "./window-size.js";

/** A picture: decoded, compressed, or a file to load. */
export type ImageSource = ImageData | CompressedImageData | FileSource;

/** The choices for a new Image. */
export interface ImageSettings {
  /** Whether to make mipmaps, or to use those of a compressed file. They smooth an image that is drawn small. */
  mipmaps?: Flag;
  /** In a gamma-correct game, whether the pixels are linear already, as those of a normal map are. */
  linear?: Flag;
  /** Pixels to a unit. It is 1, or what a file name such as "hero@2x.png" says. */
  dpiscale?: number;
}

/** Pictures in a list, or in a list of lists. */
export type ImageSources = readonly ImageSource[] | readonly (readonly ImageSource[])[];

const DENSITY_IN_NAME = /@0*([1-9]\d*)[^@]*x(\.[^.]*)?$/i;

function isList(sources: ImageSource | ImageSources): sources is ImageSources {
  return Array.isArray(sources);
}

function isNested(sources: ImageSources): sources is readonly (readonly ImageSource[])[] {
  return Array.isArray(sources[0]);
}

/** Turns lists by slice into lists by mipmap level. */
function byLevel(slices: readonly (readonly Piece[])[]): Pieces {
  const levels = Math.max(0, ...slices.map((slice) => slice.length));
  return Array.from({ length: levels }, (_, mipmap) => slices.map((slice) => slice[mipmap]));
}

/** Loads the pictures of one image. The first one's name may set its density. */
class Loader {
  private dpiscale: number | undefined;

  constructor(private readonly settings: ImageSettings) {
    checkWindow();
    this.dpiscale = settings.dpiscale;
  }

  /** Gives data that the game does not hold, so that the image may keep the bytes. */
  load(source: ImageSource): ImageData | CompressedImageData {
    if (source instanceof ImageData || source instanceof CompressedImageData) {
      this.dpiscale ??= 1;
      return source.clone();
    }
    const file = readSource(source);
    this.dpiscale ??= Number(DENSITY_IN_NAME.exec(file.getFilename())?.[1] ?? 1);
    return isCompressed(file) ? newCompressedData(file) : newImageData(file);
  }

  /** The mipmap levels that one picture brings. */
  levelsOf(data: ImageData | CompressedImageData): Piece[] {
    if (data instanceof ImageData) return [data];
    const levels = this.settings.mipmaps ? data.levels : data.levels.slice(0, 1);
    return levels.map((level) => ({ ...level, format: data.format }));
  }

  /** The full-size level of each picture. */
  pieces(sources: readonly ImageSource[]): Piece[] {
    return sources.map((source) => this.levelsOf(this.load(source))[0]);
  }

  /** A slice for each picture, or for each list of mipmap levels. */
  slices(sources: ImageSources): Pieces {
    if (isNested(sources)) return byLevel(sources.map((levels) => this.pieces(levels)));
    return byLevel(sources.map((source) => this.levelsOf(this.load(source))));
  }

  finish(type: TextureType, levels: Pieces): Image {
    const { mipmaps = false, linear = false } = this.settings;
    return assembleImage(type, levels, { mipmaps, linear, dpiscale: this.dpiscale ?? 1 });
  }
}

/** Makes an image from a picture, or from a list of all its mipmap levels, largest first. */
export function newImage(source: ImageSource | readonly ImageSource[], settings: ImageSettings = {}): Image {
  const loader = new Loader(settings);
  return loader.finish("2d", loader.slices(Array.isArray(source) ? [source] : [source as ImageSource]));
}

/** Makes an array texture from a picture for each layer, or from a list of mipmap levels for each. */
export function newArrayImage(layers: ImageSource | ImageSources, settings: ImageSettings = {}): Image {
  const loader = new Loader(settings);
  return loader.finish("array", loader.slices(isList(layers) ? layers : [layers]));
}

/**
 * Makes a volume texture from a strip of square layers, from a picture for each layer, or from a list of layers for
 * each mipmap level.
 */
export function newVolumeImage(layers: ImageSource | ImageSources, settings: ImageSettings = {}): Image {
  const loader = new Loader(settings);
  if (isList(layers)) {
    return loader.finish(
      "volume",
      isNested(layers) ? layers.map((level) => loader.pieces(level)) : loader.slices(layers),
    );
  }
  const data = loader.load(layers);
  return loader.finish(
    "volume",
    data instanceof ImageData ? [newVolumeLayers(data)] : byLevel([loader.levelsOf(data)]),
  );
}

/**
 * Makes a cube texture from six faces (+x, -x, +y, -y, +z, -z), or from a list of mipmap levels for each. It also takes
 * a picture with all six in a cross or a strip, or one such for each mipmap level.
 */
export function newCubeImage(faces: ImageSource | ImageSources, settings: ImageSettings = {}): Image {
  const loader = new Loader(settings);
  const sources = isList(faces) ? faces : [faces];
  if (isNested(sources)) {
    if (sources.length !== 6) throw new LoveError("Cubemap images must have 6 faces.");
    return loader.finish("cube", loader.slices(sources));
  }
  const loaded = sources.map((source) => loader.load(source));
  const sheets = loaded.filter((data) => data instanceof ImageData);
  if (sheets.length > 0 && (!isList(faces) || sheets[0].width !== sheets[0].height)) {
    return loader.finish("cube", sheets.map(newCubeFaces));
  }
  return loader.finish("cube", byLevel(loaded.map((data) => loader.levelsOf(data))));
}
