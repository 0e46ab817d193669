// Music is most of many games' size, and need not hold up their start. It is served beside the packs.
import { loadParts, partsFor } from "../../sdk/love/core/parts.js";
import { LoveError } from "../../sdk/love/core/error.js";
import { FileData } from "../../sdk/love/filesystem/file-data.js";
import type { SoundFacts } from "../../sdk/love/filesystem/tree.js";
import { openSound } from "../../sdk/love/sound/open.js";
import type { LateFile } from "../../sdk/host/late-files.js";
import type { Files } from "../project/files.js";
import type { CompiledGame } from "./compile.js";
import { addHashed } from "./hashed.js";

const LEAST_BYTES = 256 * 2 ** 10;
/** Shorter sounds may be effects or speech, which must not lose their beginning. */
const LEAST_SECONDS = 30;
/** A game that names one of these may want the samples at once, and would freeze while they came. */
const READERS_OF_SAMPLES = ["newSoundData", "newDecoder"];

async function factsOf(path: string, bytes: Uint8Array): Promise<SoundFacts | undefined> {
  await loadParts(partsFor([[path, bytes]]));
  try {
    const { sampleRate, bitDepth, channels, frameCount, duration } = openSound(new FileData(bytes, path));
    return { sampleRate, bitDepth, channels, frameCount, duration };
  } catch (error) {
    // The game gets this error itself, if it loads the file.
    if (error instanceof LoveError) return undefined;
    throw error;
  }
}

/** Adds the game's music to the site's files, and tells what the packs hold in its place. */
export async function setMusicAside(
  { project, analysis, isDevelopment }: CompiledGame,
  site: Files,
): Promise<Map<string, LateFile>> {
  const music = new Map<string, LateFile>();
  if (
    isDevelopment ||
    project.main !== "main.lua" ||
    project.migrated ||
    READERS_OF_SAMPLES.some((name) => analysis.words.has(name))
  )
    return music;
  for (const [path, bytes] of project.files) {
    if (bytes.length < LEAST_BYTES || !/\.(ogg|mp3|flac|wav)$/i.test(path)) continue;
    const facts = await factsOf(path, bytes);
    if (facts && facts.duration >= LEAST_SECONDS)
      music.set(path, { url: addHashed(site, "music", "bin", bytes), facts });
  }
  return music;
}
