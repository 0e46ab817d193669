import { refuseWhileCanvasIsActive } from "../window/state.js";
import { clearQueue, dequeue, enqueue, runPump, type Message } from "./queue.js";

export type { Message };

/** Turns what the player did since the last call into events, and updates the state of keys, mouse and gamepads. */
export function pump(): void {
  refuseWhileCanvasIsActive("love.event.pump");
  runPump();
}

/** Takes each event off the queue, oldest first. */
export function* poll(): IterableIterator<Message> {
  for (let message = dequeue(); message; message = dequeue()) yield message;
}

/** Adds an event to the queue. The callback of that name receives the values. */
export function push(name: string, ...values: unknown[]): boolean {
  enqueue(name, ...values);
  return true;
}

/** Pumps, and takes the oldest event off the queue. A page cannot block, so there may be none. */
export function wait(): Message | undefined {
  refuseWhileCanvasIsActive("love.event.wait");
  runPump();
  return dequeue();
}

/** Drops every waiting event. */
export function clear(): void {
  refuseWhileCanvasIsActive("love.event.clear");
  runPump();
  clearQueue();
}

/** Asks the game to end with an exit status, or to start again. The `quit` callback may refuse. */
export function quit(status?: number | "restart"): boolean {
  enqueue("quit", status);
  return true;
}
