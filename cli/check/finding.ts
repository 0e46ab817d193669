import type { Analysis, FileUse } from "../analysis/game.js";
import type { Problem } from "../problem.js";
import type { GameFiles } from "./files.js";
import type { Reach } from "./reach.js";

export interface Context extends Analysis {
  files: GameFiles;
  reach: Reach;
  /** The version of LÖVE that the game was written for. */
  version?: string;
}

/** What a rule says about a call. Its place is the call's, unless it gives one. */
export interface Finding extends Pick<Problem, "code" | "message" | "remedy"> {
  /** Whether the game may have seen to it in a way that cannot be followed. */
  isDoubtful?: boolean;
  place?: { file: string; line: number };
}

/** A rule looks the game over once, and then at each call. */
export type Rule = (context: Context) => (call: FileUse) => Finding | undefined;
