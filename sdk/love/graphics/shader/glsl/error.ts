import { LoveError } from "../../../core/error.js";

export type Stage = "vertex" | "pixel";

/** A fault in one stage's code, before the stage is known. */
export class Fault extends Error {
  constructor(
    /** Counted from 1 in the user's code; 0 is the code that LÖVE adds. */
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export function fail(line: number, subject: string, problem: string): never {
  throw new Fault(line, `'${subject}' : ${problem}`);
}

/** Shader code that does not compile, in the words of `newShader`. */
export class ShaderError extends LoveError {
  constructor(
    readonly stage: Stage,
    /** Counted from 1, or 0 if no one line is at fault. */
    readonly line: number,
    readonly problem: string,
  ) {
    super(`Error validating ${stage} shader code:\n${line > 0 ? `Line ${line}: ` : ""}ERROR: ${problem}`);
  }
}
