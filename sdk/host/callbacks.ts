import type { Index, Integer } from "../love/core/types.js";
import type { DroppedFile } from "../love/filesystem/dropped-file.js";
import type { Joystick } from "../love/joystick/joystick.js";
import type { GamepadAxis, GamepadButton, JoystickHat } from "../love/joystick/names.js";
import type { KeyConstant, Scancode } from "../love/keyboard/names.js";
import type { Thread } from "../love/thread/thread.js";
import type { TouchId } from "../love/touch/index.js";
import type { DisplayOrientation } from "../love/window/display.js";

/** Runs one frame. A number ends the game with that status, and "restart" starts it again. */
export type Frame = () => number | "restart" | void;

/** What a game may do at each event. Positions and sizes are in units, from the top left corner. */
export interface Callbacks {
  /** Once, when the assets and saves are there and the window is open. The first frame waits for a promise. */
  load?(): unknown;
  /** Once a frame, with the seconds since the last frame. */
  update?(dt: number): void;
  /** Once a frame, after `update`, on a cleared screen. */
  draw?(): void;
  /** Before the game ends, by `event.quit` or because its tab closes. True refuses an `event.quit`. */
  quit?(): boolean | void;
  /** Replaces the usual loop of events, `update` and `draw`. It is called once, after `load`. */
  run?(): Frame;
  /** When another callback throws. A Frame takes over the loop; without one, the error screen shows. */
  errorhandler?(error: unknown): Frame | void;

  /** A key went down, or repeats because of `keyboard.setKeyRepeat`. */
  keypressed?(key: KeyConstant, scancode: Scancode, isRepeat: boolean): void;
  /** A key went up, or the game lost the focus while it was down. */
  keyreleased?(key: KeyConstant, scancode: Scancode): void;
  /** The player typed text. */
  textinput?(text: string): void;
  /** An input method's unfinished text changed. Its selection is in characters, counted from 0. */
  textedited?(text: string, start: Integer, length: Integer): void;

  /** The mouse moved by `dx` and `dy`. The first finger on a touch screen works the mouse too. */
  mousemoved?(x: number, y: number, dx: number, dy: number, isTouch: boolean): void;
  /** A button went down: 1 is left, 2 right, 3 middle. `presses` is 2 for a double click. */
  mousepressed?(x: number, y: number, button: Integer, isTouch: boolean, presses: Integer): void;
  /** A button went up. */
  mousereleased?(x: number, y: number, button: Integer, isTouch: boolean, presses: Integer): void;
  /** The wheel turned, in notches to the right and away from the player. */
  wheelmoved?(x: number, y: number): void;

  /** A finger came down, with a pressure from 0 to 1. */
  touchpressed?(id: TouchId, x: number, y: number, dx: number, dy: number, pressure: number): void;
  /** A finger moved by `dx` and `dy`. */
  touchmoved?(id: TouchId, x: number, y: number, dx: number, dy: number, pressure: number): void;
  /** A finger was lifted. */
  touchreleased?(id: TouchId, x: number, y: number, dx: number, dy: number, pressure: number): void;

  /** A joystick was connected, or was there at the start. */
  joystickadded?(joystick: Joystick): void;
  /** A joystick was disconnected. */
  joystickremoved?(joystick: Joystick): void;
  /** A raw button, counted from 0, went down. */
  joystickpressed?(joystick: Joystick, button: Index): void;
  /** A raw button, counted from 0, went up. */
  joystickreleased?(joystick: Joystick, button: Index): void;
  /** A raw axis, counted from 0, has a new value from -1 to 1. */
  joystickaxis?(joystick: Joystick, axis: Index, value: number): void;
  /** A hat, counted from 0, points another way. */
  joystickhat?(joystick: Joystick, hat: Index, direction: JoystickHat): void;
  /** A gamepad's button went down. */
  gamepadpressed?(joystick: Joystick, button: GamepadButton): void;
  /** A gamepad's button went up. */
  gamepadreleased?(joystick: Joystick, button: GamepadButton): void;
  /** A stick's axis has a new value from -1 to 1, or a trigger from 0 to 1. */
  gamepadaxis?(joystick: Joystick, axis: GamepadAxis, value: number): void;

  /** The game gained or lost the keyboard. */
  focus?(hasFocus: boolean): void;
  /** The mouse entered or left the game. */
  mousefocus?(hasFocus: boolean): void;
  /** The tab was shown or hidden. No frames run while it is hidden. */
  visible?(isVisible: boolean): void;
  /** The window has a new size, because it is resizable or fullscreen changed. */
  resize?(width: Integer, height: Integer): void;
  /** The device was turned. Screens count from 0. */
  displayrotated?(display: Index, orientation: DisplayOrientation): void;
  /** The player dropped a file on the game. */
  filedropped?(file: DroppedFile): void;
  /** The player dropped a folder on the game. `filesystem.mount` takes the path. */
  directorydropped?(path: string): void;
  /** A thread ended with an error. Without this callback, the error ends the game. */
  threaderror?(thread: Thread, message: string): void;
  /** The system is short of memory. Browsers do not report that, so only `event.push` calls this. */
  lowmemory?(): void;
}
