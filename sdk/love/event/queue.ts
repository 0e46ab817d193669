import { onStop } from "../core/lifecycle.js";

/** An event's name and its arguments. */
export type Message = [name: string, ...values: unknown[]];

const messages: Message[] = [];
/** What the page reported since the last pump. Input state changes only in a pump, as on the desktop. */
const pending: (() => void)[] = [];
const pollers = new Set<() => void>();

/** A game that never pumps must not gather input without end. */
const MOST_PENDING = 4096;

function reset(): void {
  messages.length = pending.length = 0;
  pollers.clear();
}

/** Adds an event to the queue. Any module may call this, with the SDK's own values. */
export function enqueue(...message: Message): void {
  onStop(reset);
  messages.push(message);
}

export function dequeue(): Message | undefined {
  return messages.shift();
}

export function clearQueue(): void {
  messages.length = 0;
}

/** Runs `work` in the next pump. */
export function atNextPump(work: () => void): void {
  onStop(reset);
  if (pending.push(work) > MOST_PENDING) pending.shift();
}

/** Runs `poller` in every pump, until the game stops. */
export function atEveryPump(poller: () => void): void {
  onStop(reset);
  pollers.add(poller);
}

export function runPump(): void {
  while (pending.length > 0) pending.shift()?.();
  if (pollers.size > 0) for (const poller of pollers) poller();
}
