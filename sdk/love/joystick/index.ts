import { LoveError } from "../core/error.js";
import type { Index, Integer } from "../core/types.js";
import { getInfo, read, write } from "../filesystem/index.js";
import type { Joystick } from "./joystick.js";
import { bindingName, mappingsByGuid, mappingString, parseMapping } from "./mapping.js";
import { HAT_BITS, type GamepadInput, type JoystickHat, type JoystickInputType } from "./names.js";
import { connected } from "./registry.js";

export { Joystick } from "./joystick.js";
export type { GamepadAxis, GamepadButton, GamepadInput, JoystickHat, JoystickInputType } from "./names.js";

/** The connected joysticks. A browser shows one only after the player has pressed a button on it. */
export function getJoysticks(): Joystick[] {
  return [...connected];
}

/** The number of connected joysticks. */
export function getJoystickCount(): Integer {
  return connected.length;
}

/** Makes a raw input, counted from 0, stand for a gamepad's axis or button, on every device with that GUID. */
export function setGamepadMapping(
  guid: string,
  input: GamepadInput,
  type: JoystickInputType,
  index: Index,
  hat?: JoystickHat,
): boolean {
  if (guid.length !== 32) throw new LoveError(`Invalid joystick GUID: ${guid}`);
  if (index < 0 || (type === "hat" && !hat)) throw new LoveError("Invalid joystick input value.");
  const name = connected.find((joystick) => joystick.getGUID() === guid)?.getName() ?? "Controller";
  const mapping = mappingsByGuid().get(guid) ?? parseMapping(name, []);
  const raw = `${type[0]}${index}${type === "hat" && hat ? `.${HAT_BITS[hat]}` : ""}`;
  for (const [other, bound] of mapping.bindings) if (bound === raw) mapping.bindings.delete(other);
  mapping.bindings.set(bindingName(input), raw);
  mappingsByGuid().set(guid, mapping);
  return true;
}

/** The mapping for a GUID, in SDL's format. */
export function getGamepadMappingString(guid: string): string | undefined {
  return mappingString(guid);
}

/** Loads mappings in SDL's format, from a file or from the text itself. Those for other platforms are passed over. */
export function loadGamepadMappings(pathOrText: string): void {
  const text = getInfo(pathOrText, "file") ? read(pathOrText)[0] : pathOrText;
  let hasMappings = false;
  for (const line of text.split(/\r?\n/)) {
    const [guid, name, ...fields] = line.split(",");
    if (line.startsWith("#") || fields.length === 0) continue;
    hasMappings = true;
    const isForeign = fields.some((field) => field.startsWith("platform:") && field !== "platform:Web");
    if (!isForeign) mappingsByGuid().set(guid, parseMapping(name, fields));
  }
  if (!hasMappings && text !== "") throw new LoveError("Invalid gamepad mappings.");
}

/** Every mapping that was set, loaded or used, in SDL's format. With a path, it is also written to the save folder. */
export function saveGamepadMappings(path?: string): string {
  const text = [...mappingsByGuid().keys()].map((guid) => `${mappingString(guid)}\n`).join("");
  if (path !== undefined) write(path, text);
  return text;
}
