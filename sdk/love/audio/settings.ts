import { invalidEnum, LoveError } from "../core/error.js";

/** What a setting may hold: a number's default and range, a boolean's default, or the waveforms, default first. */
export type Rule = readonly [initial: number, lowest: number, highest: number] | boolean | readonly string[];

const WAVEFORMS = ["sine", "triangle", "sawtooth", "square"];

function checkValue(type: string, key: string, value: unknown, rule: Rule): unknown {
  const wanted = typeof (typeof rule === "boolean" ? rule : rule[0]);
  if (wanted === "number" && typeof value === "string" && value.trim() && !isNaN(+value)) return Math.fround(+value);
  // LÖVE reports every wrong type as "no value".
  if (typeof value !== wanted)
    throw new LoveError(`Bad parameter type for ${type} ${key}: ${wanted} expected, got no value`);
  if (typeof value === "string" && !WAVEFORMS.includes(value)) throw invalidEnum("waveform type", value);
  return typeof value === "number" ? Math.fround(value) : value;
}

/** A checked copy of a filter's or an effect's settings, with numbers rounded as LÖVE stores them. */
export function checkSettings<Settings extends { type: string }>(
  kind: "Filter" | "Effect",
  settings: Settings,
  rulesByType: Record<Settings["type"], Record<string, Rule>>,
): Settings {
  const { type } = settings as { type?: Settings["type"] };
  if (type === undefined) throw new LoveError(`${kind} type not specificed.`);
  if (!Object.hasOwn(rulesByType, type))
    throw invalidEnum(`${kind.toLowerCase()} type`, type, Object.keys(rulesByType));
  const rules: Record<string, Rule> = { ...rulesByType[type], volume: [1, 0, 1] };
  const checked: Record<string, unknown> = { type };
  for (const [key, value] of Object.entries(settings)) {
    if (key === "type" || value === undefined) continue;
    if (!Object.hasOwn(rules, key)) throw new LoveError(`Invalid '${type}' Effect parameter: ${key}`);
    checked[key] = checkValue(type, key, value, rules[key]);
  }
  return checked as Settings;
}
