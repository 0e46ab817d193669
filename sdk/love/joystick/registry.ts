import { onStop } from "../core/lifecycle.js";
import { enqueue } from "../event/queue.js";
import { describe, STANDARD_MAPPING } from "./device.js";
import { Joystick } from "./joystick.js";
import { mappingsByGuid, parseMapping } from "./mapping.js";

const known: Joystick[] = [];
export const connected: Joystick[] = [];
let connections = 0;

function reset(): void {
  for (const joystick of connected) joystick.setVibration();
  known.length = connected.length = connections = 0;
}

function connect(pad: Gamepad): void {
  onStop(reset);
  const device = describe(pad.id);
  let joystick = known.find((other) => !other.isConnected() && other.getGUID() === device.guid);
  if (!joystick) known.push((joystick = new Joystick(known.length, device)));
  if (pad.mapping === "standard" && !mappingsByGuid().has(device.guid)) {
    mappingsByGuid().set(device.guid, parseMapping(device.name, STANDARD_MAPPING.split(",")));
  }
  joystick.instanceId = connections++;
  joystick.connectedIndex = connected.push(joystick) - 1;
  enqueue("joystickadded", joystick);
  joystick.update(pad);
}

/** Brings the joysticks in line with what `navigator.getGamepads()` gave. */
export function updateJoysticks(pads: readonly (Gamepad | null)[]): void {
  for (const joystick of [...connected]) {
    const pad = pads.find(
      (other) => other?.connected && other.index === joystick.pad?.index && other.id === joystick.pad.id,
    );
    joystick.update(pad ?? undefined);
    if (pad) continue;
    connected.splice(connected.indexOf(joystick), 1);
    connected.forEach((other, index) => (other.connectedIndex = index));
    enqueue("joystickremoved", joystick);
  }
  for (const pad of pads) if (pad?.connected && !connected.some((joystick) => joystick.pad === pad)) connect(pad);
}
