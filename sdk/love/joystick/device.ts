// A pad in the browser's standard layout is shown as SDL shows an Xbox controller, which is what games that read raw
// numbers expect: six axes, eleven buttons and a hat.

/** The standard layout's number for each raw button. */
const STANDARD_BUTTONS = [0, 1, 2, 3, 4, 5, 8, 9, 16, 10, 11];
/** Up, right, down and left, in the order of a hat's bits. */
const STANDARD_HAT = [12, 15, 13, 14];
const [LEFT_TRIGGER, RIGHT_TRIGGER] = [6, 7];

export const STANDARD_MAPPING: string =
  "a:b0,b:b1,x:b2,y:b3,leftshoulder:b4,rightshoulder:b5,back:b6,start:b7,guide:b8,leftstick:b9,rightstick:b10," +
  "leftx:a0,lefty:a1,lefttrigger:a2,rightx:a3,righty:a4,righttrigger:a5,dpup:h0.1,dpright:h0.2,dpdown:h0.4,dpleft:h0.8";

export interface RawInputs {
  readonly axes: readonly number[];
  readonly buttons: readonly boolean[];
  readonly hats: readonly number[];
}

export interface DeviceInfo {
  readonly name: string;
  readonly vendor: number;
  readonly product: number;
  readonly guid: string;
}

export function readInputs(pad: Gamepad): RawInputs {
  const isPressed = (button: number): boolean => pad.buttons[button]?.pressed ?? false;
  if (pad.mapping !== "standard")
    return { axes: [...pad.axes], buttons: pad.buttons.map((_, i) => isPressed(i)), hats: [] };
  const trigger = (button: number): number => (pad.buttons[button]?.value ?? 0) * 2 - 1;
  const [leftX = 0, leftY = 0, rightX = 0, rightY = 0] = pad.axes;
  return {
    axes: [leftX, leftY, trigger(LEFT_TRIGGER), rightX, rightY, trigger(RIGHT_TRIGGER)],
    buttons: STANDARD_BUTTONS.map(isPressed),
    hats: [STANDARD_HAT.reduce((bits, button, bit) => bits | (Number(isPressed(button)) << bit), 0)],
  };
}

/** Chromium writes "Name (Vendor: 045e Product: 028e)", and Firefox "45e-28e-Name". */
export function describe(id: string): DeviceInfo {
  const ids = /Vendor: (\w{4}) Product: (\w{4})/.exec(id) ?? /^([\da-f]{1,4})-([\da-f]{1,4})-/.exec(id);
  const [vendor, product] = [1, 2].map((group) => parseInt(ids?.[group] ?? "0", 16));
  const name = id.replace(/^[\da-f]{1,4}-[\da-f]{1,4}-|\s*\([^(]*(Vendor:|STANDARD GAMEPAD)[^(]*\)$/g, "");
  const littleEndian = (value: number): string => (((value & 255) << 8) | (value >> 8)).toString(16).padStart(4, "0");
  const nameHash = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) & 0xffff, 0);
  // The last word is one that no desktop's GUID has, since mappings made for a desktop number the inputs otherwise.
  const guid = [3, nameHash, vendor, 0, product, 0, 0, 0x6277].map(littleEndian).join("");
  return { name, vendor, product, guid };
}
