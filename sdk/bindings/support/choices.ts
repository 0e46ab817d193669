import { invalidEnum } from "../../love/core/error.js";
import { libraryError } from "../../lua/errors/raise.js";
import type { Value } from "../../lua/value.js";
import { checkText, fromText } from "./scalars.js";

/** The strings of an enum. */
export class Choices<const Choice extends string> {
  private readonly values: ReadonlySet<Value>;

  constructor(
    private readonly label: string,
    values: readonly Choice[],
    private readonly isListed: boolean = true,
  ) {
    this.values = new Set(values);
  }

  has(value: Value): value is Choice {
    return this.values.has(value);
  }

  check(value: Value, position: number): Choice {
    if (this.has(value)) return value;
    // The key "1" may come as a number.
    const text = checkText(value, position);
    if (this.has(text)) return text;
    const listed = this.isListed ? ([...this.values] as string[]) : undefined;
    throw libraryError(fromText(invalidEnum(this.label, text, listed).message));
  }
}

export type ChoiceOf<Set> = Set extends Choices<infer Choice> ? Choice : never;
