import { onStop } from "../core/lifecycle.js";
import type { RawInputs } from "./device.js";
import type { GamepadInput } from "./names.js";

/** Which raw input stands for each gamepad input, in the words of SDL's mapping strings: "a" to "b0", say. */
export interface Mapping {
  name: string;
  readonly bindings: Map<string, string>;
}

const mappings = new Map<string, Mapping>();

function reset(): void {
  mappings.clear();
}

export function mappingsByGuid(): Map<string, Mapping> {
  onStop(reset);
  return mappings;
}

export function parseMapping(name: string, fields: readonly string[]): Mapping {
  const pairs = fields.map((field) => field.split(":")).filter((pair): pair is [string, string] => pair.length === 2);
  return { name, bindings: new Map(pairs.filter(([input]) => input !== "platform")) };
}

export function mappingString(guid: string): string | undefined {
  const mapping = mappings.get(guid);
  if (!mapping) return undefined;
  return [guid, mapping.name, ...[...mapping.bindings].map((pair) => pair.join(":")), "platform:Web,"].join(",");
}

export function bindingName(input: GamepadInput): string {
  return input.replace(/^trigger(.*)/, "$1trigger");
}

export interface Binding {
  readonly kind: "a" | "b" | "h";
  readonly index: number;
  readonly hatBits: number;
  /** 1 or -1 for one half of an axis, and 0 for the whole. */
  readonly half: number;
  readonly isInverted: boolean;
}

export function findBinding(guid: string, input: GamepadInput): Binding | undefined {
  const text = mappings.get(guid)?.bindings.get(bindingName(input)) ?? "";
  const [, half, kind, index, hatBits, inverted] = /^([+-]?)([abh])(\d+)(?:\.(\d+))?(~?)$/.exec(text) ?? [];
  if (!kind) return undefined;
  return {
    kind: kind as Binding["kind"],
    index: Number(index),
    hatBits: Number(hatBits),
    half: half ? Number(`${half}1`) : 0,
    isInverted: inverted === "~",
  };
}

/** A gamepad input's value: from -1 to 1 for a stick, and from 0 to 1 for the rest. */
export function readMapped(guid: string, input: GamepadInput, raw: RawInputs): number {
  const binding = findBinding(guid, input);
  if (!binding) return 0;
  if (binding.kind === "b") return Number(raw.buttons[binding.index] ?? false);
  if (binding.kind === "h") return Number(((raw.hats[binding.index] ?? 0) & binding.hatBits) !== 0);
  if (binding.index >= raw.axes.length) return 0;
  const value = binding.isInverted ? -raw.axes[binding.index] : raw.axes[binding.index];
  if (binding.half !== 0) return Math.max(0, value * binding.half);
  return /^(left|right)[xy]$/.test(input) ? value : (value + 1) / 2;
}
