/**
 * A stick's axis, from -1 to 1, or a trigger, from 0 to 1.
 * @luaEnumUnlisted gamepad axis
 */
export type GamepadAxis = "leftx" | "lefty" | "rightx" | "righty" | "triggerleft" | "triggerright";

/**
 * A button, by its place on an Xbox controller.
 * @luaEnumUnlisted gamepad button
 */
// prettier-ignore
export type GamepadButton =
  | "a" | "b" | "x" | "y" | "back" | "guide" | "start" | "leftstick" | "rightstick" | "leftshoulder" | "rightshoulder"
  | "dpup" | "dpdown" | "dpleft" | "dpright";

/**
 * An axis or a button of a gamepad.
 * @luaEnumUnlisted gamepad axis/button
 */
export type GamepadInput = GamepadAxis | GamepadButton;

/**
 * Where a hat points: centre, or up, right, down, left and their pairs.
 * @luaEnumUnlisted joystick hat
 */
export type JoystickHat = "c" | "u" | "r" | "d" | "l" | "ru" | "rd" | "lu" | "ld";

/**
 * The kind of a joystick's input.
 * @luaEnumUnlisted joystick input type
 */
export type JoystickInputType = "axis" | "button" | "hat";

export const GAMEPAD_AXES: readonly GamepadAxis[] = [
  "leftx",
  "lefty",
  "rightx",
  "righty",
  "triggerleft",
  "triggerright",
];

// prettier-ignore
export const GAMEPAD_BUTTONS: readonly GamepadButton[] = [
  "a", "b", "x", "y", "back", "guide", "start", "leftstick", "rightstick", "leftshoulder", "rightshoulder",
  "dpup", "dpdown", "dpleft", "dpright",
];

/** Each direction's bits in SDL's mapping strings. */
export const HAT_BITS: Readonly<Record<JoystickHat, number>> = {
  c: 0,
  u: 1,
  r: 2,
  d: 4,
  l: 8,
  ru: 3,
  rd: 6,
  lu: 9,
  ld: 12,
};

export function hatOf(bits: number): JoystickHat {
  return (Object.keys(HAT_BITS) as JoystickHat[]).find((hat) => HAT_BITS[hat] === bits) ?? "c";
}
