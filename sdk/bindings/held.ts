import { rawLength } from "../lua/table/raw.js";
import { item, Table, type Converter, type Value } from "./support/index.js";

/** Whether any input is held, of those given as arguments or in one table. Each is checked, and no list is made. */
export function anyHeld<Input>(held: { has(input: Input): boolean }, args: Value[], check: Converter<Input>): boolean {
  const list = args[0] instanceof Table ? args[0] : undefined;
  let isHeld = false;
  for (let at = 0, count = list ? rawLength(list) : args.length; at < count; at++) {
    if (held.has(list ? check(item(list, at + 1), 1) : check(args[at], at + 1))) isHeld = true;
  }
  return isHeld;
}
