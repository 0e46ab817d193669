import { LoveObject } from "../core/object.js";
import type { Index, Integer, Multiple } from "../core/types.js";
import { enqueue } from "../event/queue.js";
import { clock } from "../timer/clock.js";
import { readInputs, type DeviceInfo, type RawInputs } from "./device.js";
import { findBinding, mappingsByGuid, mappingString, readMapped } from "./mapping.js";
import { GAMEPAD_AXES, GAMEPAD_BUTTONS, hatOf } from "./names.js";
import type { GamepadAxis, GamepadButton, GamepadInput, JoystickHat, JoystickInputType } from "./names.js";

/** Browsers play a rumble for five seconds at most, so a longer one is renewed. */
const LONGEST_RUMBLE = 5;

/** SDL rests an axis near the centre, and rounds off the ends. */
function settle(value: number): number {
  if (Math.abs(value) < 0.01) return 0;
  return Math.abs(value) > 0.99 ? Math.sign(value) : value;
}

/** A game controller. The same object returns when the player connects it again. Its inputs count from 0. */
export class Joystick extends LoveObject {
  static override readonly typeName: string = "Joystick";

  /** @internal The browser's latest picture of the device, while it is connected. */
  pad: Gamepad | undefined;
  /** @internal */
  instanceId = 0;
  /** @internal */
  connectedIndex = 0;
  private raw: RawInputs = { axes: [], buttons: [], hats: [] };
  private readonly mapped = new Map<GamepadInput, number>();
  private rumble = { left: 0, right: 0, until: 0, renewAt: 0 };

  /** @internal */
  constructor(
    private readonly id: number,
    private readonly device: DeviceInfo,
  ) {
    super();
  }

  /** @internal Takes the device's state, and queues an event for each change. */
  update(pad: Gamepad | undefined): void {
    const before = this.raw;
    this.pad = pad;
    this.raw = pad ? readInputs(pad) : { axes: [], buttons: before.buttons.map(() => false), hats: [] };
    this.raw.axes.forEach((value, axis) => {
      if (settle(value) !== settle(before.axes[axis] ?? value)) enqueue("joystickaxis", this, axis, settle(value));
    });
    this.raw.buttons.forEach((isDown, button) => {
      if (isDown !== (before.buttons[button] ?? false))
        enqueue(isDown ? "joystickpressed" : "joystickreleased", this, button);
    });
    this.raw.hats.forEach((bits, hat) => {
      if (bits !== (before.hats[hat] ?? 0)) enqueue("joystickhat", this, hat, hatOf(bits));
    });
    for (const axis of GAMEPAD_AXES) {
      const value = settle(readMapped(this.device.guid, axis, this.raw));
      if (this.changes(axis, value)) enqueue("gamepadaxis", this, axis, value);
    }
    for (const button of GAMEPAD_BUTTONS) {
      const isDown = readMapped(this.device.guid, button, this.raw) > 0.5;
      if (this.changes(button, Number(isDown))) enqueue(isDown ? "gamepadpressed" : "gamepadreleased", this, button);
    }
    if (clock().now() >= this.rumble.renewAt) this.playRumble();
  }

  /** Whether the device is connected. */
  isConnected(): boolean {
    return this.pad !== undefined;
  }

  /** The device's name. */
  getName(): string {
    return this.device.name;
  }

  /** A number that stays with this object, and one for the present connection. Both count from 0. */
  getID(): [id: Index, instanceId: Index | undefined] {
    return [this.id, this.pad && this.instanceId];
  }

  /** The place in `getJoysticks()`, counted from 0, while connected. */
  getConnectedIndex(): Index | undefined {
    return this.pad && this.connectedIndex;
  }

  /** 32 hexadecimal digits that name the model of device, for gamepad mappings. */
  getGUID(): string {
    return this.device.guid;
  }

  /** The USB ids, or 0 where the browser does not tell. */
  getDeviceInfo(): [vendor: Integer, product: Integer, version: Integer] {
    return [this.device.vendor, this.device.product, 0];
  }

  /** The number of raw axes. */
  getAxisCount(): Integer {
    return this.raw.axes.length;
  }

  /** The number of raw buttons. */
  getButtonCount(): Integer {
    return this.pad ? this.raw.buttons.length : 0;
  }

  /** The number of hats. */
  getHatCount(): Integer {
    return this.raw.hats.length;
  }

  /** A raw axis, counted from 0, from -1 to 1. */
  getAxis(axis: Index): number {
    return settle(this.raw.axes[axis] ?? 0);
  }

  /** Every raw axis, each from -1 to 1. */
  getAxes(): Multiple<number> {
    return this.raw.axes.map(settle);
  }

  /** Where a hat, counted from 0, points. */
  getHat(hat: Index): JoystickHat {
    return hatOf(this.raw.hats[hat] ?? 0);
  }

  /** Whether any of the raw buttons, counted from 0, is down. */
  isDown(button: Index, ...more: Index[]): boolean;
  /** Whether any raw button of the list is down. */
  isDown(buttons: readonly Index[]): boolean;
  isDown(...buttons: (Index | readonly Index[])[]): boolean {
    return buttons.flat().some((button) => this.raw.buttons[button]);
  }

  /** Whether the device's inputs have gamepad names. */
  isGamepad(): boolean {
    return this.isConnected() && mappingsByGuid().has(this.device.guid);
  }

  /** A stick's axis, from -1 to 1, or a trigger, from 0 to 1. */
  getGamepadAxis(axis: GamepadAxis): number {
    return this.mapped.get(axis) ?? 0;
  }

  /** Whether any of the buttons is down. */
  isGamepadDown(button: GamepadButton, ...more: GamepadButton[]): boolean;
  /** Whether any button of the list is down. */
  isGamepadDown(buttons: readonly GamepadButton[]): boolean;
  isGamepadDown(...buttons: (GamepadButton | readonly GamepadButton[])[]): boolean {
    return buttons.flat().some((button) => this.mapped.get(button) === 1);
  }

  /** The raw input, counted from 0, behind a gamepad's axis or button. */
  getGamepadMapping(input: GamepadInput): [type: JoystickInputType, index: Index, hat?: JoystickHat] | undefined {
    const binding = findBinding(this.device.guid, input);
    if (!binding) return undefined;
    if (binding.kind === "h") return ["hat", binding.index, hatOf(binding.hatBits)];
    return [binding.kind === "a" ? "axis" : "button", binding.index];
  }

  /** The whole gamepad mapping, in SDL's format. */
  getGamepadMappingString(): string | undefined {
    return mappingString(this.device.guid);
  }

  /** Whether the device can rumble in this browser. */
  isVibrationSupported(): boolean {
    return Boolean(this.pad?.vibrationActuator);
  }

  /** Runs the two motors, each from 0 to 1, for some seconds or until changed. With no arguments it stops them. */
  setVibration(left: number = 0, right: number = left, seconds: number = -1): boolean {
    if (!this.isVibrationSupported()) return false;
    const [strong, weak] = [left, right].map((strength) => Math.min(1, Math.max(0, strength)));
    this.rumble = { left: strong, right: weak, until: seconds < 0 ? Infinity : clock().now() + seconds, renewAt: 0 };
    if (strong === 0 && weak === 0) this.pad?.vibrationActuator.reset().catch(() => undefined);
    this.playRumble();
    return true;
  }

  /** The strengths of the two motors, each from 0 to 1. */
  getVibration(): [left: number, right: number] {
    const { left, right, until } = this.rumble;
    return this.pad && clock().now() < until ? [left, right] : [0, 0];
  }

  private changes(input: GamepadInput, value: number): boolean {
    const isChange = value !== (this.mapped.get(input) ?? 0);
    this.mapped.set(input, value);
    return isChange;
  }

  private playRumble(): void {
    const [strongMagnitude, weakMagnitude] = this.getVibration();
    const now = clock().now();
    const isStill = strongMagnitude === 0 && weakMagnitude === 0;
    this.rumble.renewAt = isStill ? Infinity : now + LONGEST_RUMBLE - 1;
    if (isStill) return;
    const duration = Math.min(LONGEST_RUMBLE, this.rumble.until - now) * 1000;
    this.pad?.vibrationActuator
      .playEffect("dual-rumble", { strongMagnitude, weakMagnitude, duration })
      .catch(() => undefined);
  }
}
