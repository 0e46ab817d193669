import { type BuiltIn, builtInsNamed } from "./built-ins.js";
import { castScalar, foldCall } from "./constants.js";
import { fail } from "./error.js";
import { conversionCost, numeric, same, VOID } from "./types.js";
import { type Routine, type Signature, signatureOf, type Unit } from "./unit.js";
import { callCode, constantsOf, convert, literal, requireWritable, type Value } from "./value.js";

function cost({ parameters }: Signature, operands: readonly Value[]): number {
  if (parameters.length !== operands.length) return Infinity;
  return parameters.reduce((sum, { type, direction }, i) => {
    const inward = direction === "out" ? 0 : conversionCost(operands[i].type, type);
    return sum + inward + (direction === "in" ? 0 : conversionCost(type, operands[i].type));
  }, 0);
}

/** The form that needs the fewest conversions. The user's own wins a tie with a built-in one. */
function choose(unit: Unit, name: string, operands: readonly Value[], line: number): Routine | BuiltIn {
  const candidates = [...(unit.routines.get(name) ?? []), ...builtInsNamed(name, operands[0]?.type)];
  const costs = candidates.map((candidate) => cost(candidate, operands));
  const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
  if (least < Infinity) return candidates[costs.indexOf(least)];
  const types = operands.map((operand) => operand.type.name).join(", ");
  return fail(line, name, `no matching overloaded function found for (${types})`);
}

/** An `out int` may fill a float. This makes a function that takes the operands as they are, and converts afterwards. */
function convertingOutputs(unit: Unit, routine: Routine, operands: readonly Value[]): string {
  const parameters = routine.parameters.map(({ direction }, i) => ({ direction, type: operands[i].type }));
  let [before, after] = ["", ""];
  const names = routine.parameters.map(({ type }, i) => {
    if (same(type, operands[i].type)) return `p${i}`;
    before += `${type.code} t${i}; `;
    after += ` p${i} = ${operands[i].type.code}(t${i});`;
    return `t${i}`;
  });
  const { result } = routine;
  const call = `${routine.code}(${names.join(", ")});`;
  const statements = result === VOID ? before + call + after : `${before}${result.code} r = ${call}${after} return r;`;
  return unit.helper(
    statements + parameters.map(({ type }) => type.code).join(),
    { result, parameters },
    statements,
    routine,
  );
}

/** `pow` of a negative number is undefined, but desktop compilers multiply out small whole powers, and games count on it. */
function smallPower(unit: Unit, [base, exponent]: readonly Value[]): Value | undefined {
  const power = exponent.constant?.[0] ?? 0;
  if (![1, 2, 3, 4].includes(power) || exponent.constant?.some((other) => other !== power)) return undefined;
  const { type } = base;
  const name = unit.helper(`${type.code}^${power}`, signatureOf(type, type), `return p0${" * p0".repeat(power - 1)};`);
  return { type, code: callCode(name, [base]) };
}

function callBuiltIn(unit: Unit, name: string, { code, result }: BuiltIn, operands: readonly Value[]): Value {
  const call = callCode(code, operands);
  // Desktop drivers give 0 for noise.
  if (name.startsWith("noise")) return { type: result, code: `${result.code}(0)` };
  if (name.startsWith("shadow") && result.size === 1)
    return { type: numeric("float", 4), code: `vec4(vec3(${call}), 1)` };
  const constants = constantsOf(operands);
  const folded = constants && foldCall(code, constants, result.columns);
  if (!folded?.every(Number.isFinite))
    return (name === "pow" && smallPower(unit, operands)) || { type: result, code: call };
  // Browsers would fold what the standard leaves undefined, such as a smoothstep that runs downwards, to 0.
  const scalars = folded.map((scalar) => literal(result.scalar!, castScalar(scalar, result.scalar!)));
  return {
    type: result,
    code: callCode(result.code, scalars),
    constant: scalars.flatMap((scalar) => scalar.constant!),
  };
}

export function callFunction(unit: Unit, name: string, given: readonly Value[], line: number): Value {
  const chosen = choose(unit, name, given, line);
  const operands = chosen.parameters.map(({ type, direction }, i) => {
    if (direction === "in") return convert(given[i], type, line, name);
    requireWritable(given[i], line, name);
    return given[i];
  });
  if (!("kind" in chosen)) return callBuiltIn(unit, name, chosen, operands);
  unit.body.uses.add(chosen);
  const fits = chosen.parameters.every(({ type }, i) => same(type, operands[i].type));
  return {
    type: chosen.result,
    code: callCode(fits ? chosen.code : convertingOutputs(unit, chosen, operands), operands),
  };
}
