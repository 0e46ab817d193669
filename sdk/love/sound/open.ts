import { LoveError } from "../core/error.js";
import { hasText, usePart } from "../core/parts.js";
import type { FileData } from "../filesystem/file-data.js";
import { openWave } from "./formats/wave.js";
import type { SoundReader } from "./reader.js";
import { isFlac, isMp3, isTracker, isVorbis, isWave, TRACKER_EXTENSIONS } from "./signatures.js";

/** Returns undefined for a damaged file. */
type Opener = (bytes: Uint8Array) => SoundReader | undefined;

interface FileFormat {
  extensions: RegExp;
  recognises(bytes: Uint8Array, fileName: string): boolean;
  open: Opener;
  failure: string;
}

function inPart(name: string): Opener {
  return (bytes) => usePart<{ open: Opener }>(name).open(bytes);
}

function fileFormats(): FileFormat[] {
  return [
    {
      extensions: TRACKER_EXTENSIONS,
      recognises: isTracker,
      open: inPart("tracker"),
      failure: "Could not load file with ModPlug.",
    },
    { extensions: /\.mp3$/i, recognises: isMp3, open: inPart("mp3"), failure: "Could not read mp3 data." },
    {
      extensions: /\.og[gav]$/i,
      recognises: isVorbis,
      open: inPart("vorbis"),
      failure: "Could not read Ogg bitstream",
    },
    { extensions: /\.wav$/i, recognises: isWave, open: openWave, failure: "Could not open WAVE" },
    { extensions: /\.flac$/i, recognises: isFlac, open: inPart("flac"), failure: "Could not load FLAC file" },
  ];
}

/** As in LÖVE, a known extension settles the format; only other files are told by their content. */
export function openSound(file: FileData): SoundReader {
  const name = file.getFilename();
  if (hasText(file.bytes, "MThd") || /\.abc$/i.test(name)) {
    throw new LoveError(`Could not load ${name}: MIDI and ABC music is not supported. Convert it to Ogg Vorbis.`);
  }
  const formats = fileFormats();
  const named = formats.find((format) => format.extensions.test(name));
  for (const format of named ? [named] : formats) {
    const reader = format.recognises(file.bytes, name) ? format.open(file.bytes) : undefined;
    if (reader) return reader;
  }
  const failures = formats.map((format) => `${format.failure}\n`).join("");
  throw new LoveError(named?.failure ?? `Failed to determine file type:\n${failures}`);
}
