// One Lua function: it picks an overload, checks the arguments, calls the SDK and converts the result.
import type { Signature } from "./api.js";
import { areDisjoint, fits, luaTypeOf } from "./fits.js";
import { converter, fromLua } from "./from-lua.js";
import type { Output } from "./output.js";
import { isAbsent, keyOf, membersOf, NIL, unionOf, type Shape } from "./shape.js";
import { toResults } from "./to-lua.js";

export interface Callee {
  /** The SDK's function or method. */
  code: string;
  /** For a method, the function that checks `self`. */
  selfCheck?: string;
}

/** What a signature takes at a place, counted from 0. */
function shapeAt({ items, rest }: Signature, at: number): Shape {
  if (at < items.length) return items[at];
  if (!rest) return NIL;
  return at === items.length ? rest : unionOf([rest, NIL]);
}

/** The places where `signature` differs from `rival`, as far as the first that settles which is meant. */
function differences(signature: Signature, rival: Signature): { places: number[]; isSettled: boolean } {
  const places: number[] = [];
  for (let at = 0; at <= Math.max(signature.items.length, rival.items.length); at++) {
    const [own, other] = [shapeAt(signature, at), shapeAt(rival, at)];
    if (keyOf(own) === keyOf(other)) continue;
    places.push(at);
    if (areDisjoint(own, other)) return { places, isSettled: true };
  }
  return { places, isSettled: false };
}

/** The last overload takes what fits none. LÖVE then complains that it wanted a number or a string, not a table. */
function withPlainLast(signatures: Signature[]): Signature[] {
  const last = signatures[signatures.length - 1];
  const isPlain = (shape: Shape): boolean =>
    membersOf(shape).some((it) => ["number", "string"].includes(luaTypeOf(it)));
  const placeOf = (signature: Signature): number => differences(signature, last).places.at(-1) ?? 0;
  const candidates = signatures.filter((signature, at) => {
    const [own, other] = [shapeAt(signature, placeOf(signature)), shapeAt(last, placeOf(signature))];
    const canWait = signatures.slice(at + 1).every((rival) => differences(signature, rival).isSettled);
    return canWait && isPlain(own) && !isPlain(other);
  });
  const [plain] = candidates.reverse().sort((a, b) => placeOf(a) - placeOf(b));
  return plain ? [...signatures.filter((signature) => signature !== plain), plain] : signatures;
}

function condition(out: Output, signature: Signature, rivals: Signature[], argument: (at: number) => string): string {
  const rivalsAt = new Map<number, Shape[]>();
  for (const rival of rivals) {
    for (const at of differences(signature, rival).places) {
      rivalsAt.set(at, [...(rivalsAt.get(at) ?? []), shapeAt(rival, at)]);
    }
  }
  const tests = [...rivalsAt].map(([at, shapes]) => fits(out, shapeAt(signature, at), argument(at), unionOf(shapes)));
  // The last place settles the matter, so it fails soonest.
  return tests.reverse().join(" && ");
}

function returnOf(out: Output, { result, failure }: Signature, call: string): string {
  let code = `${call}; return ${result.kind === "nil" ? "undefined" : "$.none"};`;
  if (!membersOf(result).every(isAbsent)) {
    const results = toResults(out, result, "result");
    const pieces = results.split(/(?<![."])\bresult\b/);
    code = pieces.length === 2 ? `return ${pieces.join(call)};` : `const result = ${call}; return ${results};`;
  }
  return failure ? `try { ${code} } catch (error) { return $.failure(error, ${failure}); }` : code;
}

/** The function's parameters and body. */
export function functionCode(out: Output, overloads: Signature[], { code, selfCheck }: Callee): string {
  const skipped = selfCheck ? 1 : 0;
  const isVariadic = overloads.some(({ rest }) => rest);
  const count = Math.max(...overloads.map(({ items }) => items.length)) + skipped;
  const names = Array.from({ length: count }, (_, at) => `a${at + 1}?: $.Value`);
  const argument = (at: number): string => (isVariadic ? `args[${at + skipped}]` : `a${at + skipped + 1}`);
  const lines = selfCheck ? [`const self = ${selfCheck}(${argument(-1)}, 1);`] : [];
  const signatures = withPlainLast(overloads);
  for (const [index, signature] of signatures.entries()) {
    const args = signature.items.map((item, at) => fromLua(out, item, argument(at), String(at + skipped + 1)));
    if (signature.rest) args.push(`...$.checkRest(args, ${args.length + skipped}, ${converter(out, signature.rest)})`);
    const body = returnOf(out, signature, `${code}(${args.join(", ")})`);
    const test = condition(out, signature, signatures.slice(index + 1), argument);
    lines.push(test ? `if (${test}) { ${body} }` : body);
    if (!test) break;
  }
  return `(${isVariadic ? "...args: $.Value[]" : names.join(", ")}): $.Results {\n  ${lines.join("\n  ")}\n}`;
}
