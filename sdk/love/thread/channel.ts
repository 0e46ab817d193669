import { onStop } from "../core/lifecycle.js";
import { LoveObject } from "../core/object.js";
import type { Integer } from "../core/types.js";
import { atomically, notePoll, wakeThreads } from "./scheduler.js";
import { Wait, type Waiting } from "./wait.js";

/** A queue of messages between threads. */
export class Channel<Message = unknown> extends LoveObject {
  static override readonly typeName: string = "Channel";

  /** By id, so that taking the oldest costs the same however many wait. */
  private readonly messages = new Map<number, Message>();
  private sent = 0;
  private received = 0;

  /** Adds a message, and gives its id for `hasRead`. */
  push(message: Message): number {
    this.messages.set(++this.sent, message);
    wakeThreads();
    return this.sent;
  }

  /** Takes the oldest message, if there is one. */
  pop(): Message | undefined {
    const message = this.peek();
    if (this.messages.delete(this.received + 1)) {
      this.received++;
      wakeThreads();
    }
    return message;
  }

  /** The oldest message, which stays in the queue. */
  peek(): Message | undefined {
    if (this.messages.size === 0) notePoll();
    return this.messages.get(this.received + 1);
  }

  /** Waits for a message and takes it: `yield* channel.demand()`. Gives `undefined` after `timeout` seconds. */
  *demand(timeout?: number): Waiting<Message | undefined> {
    const wait = new Wait(() => this.messages.size > 0, timeout);
    while (!wait.isOver()) yield wait;
    return (timeout ?? 0) < 0 ? undefined : this.pop();
  }

  /** Adds a message and waits until it is taken. Gives false if `timeout` seconds pass first; the message then stays. */
  *supply(message: Message, timeout?: number): Waiting<boolean> {
    const id = this.push(message);
    const wait = new Wait(() => this.received >= id, timeout);
    while (!wait.isOver()) yield wait;
    return wait.isSatisfied();
  }

  /** How many messages are in the queue. */
  getCount(): Integer {
    notePoll();
    return this.messages.size;
  }

  /** Whether the message with this id has left the queue. */
  hasRead(id: number): boolean {
    if (this.received < id) notePoll();
    return this.received >= id;
  }

  /** Drops every message, which ends the wait of any `supply`. */
  clear(): void {
    this.messages.clear();
    this.received = this.sent;
    wakeThreads();
  }

  /** Calls `work` with no other thread running meanwhile, and gives its result. */
  performAtomic<Result>(work: (channel: this) => Result): Result {
    return atomically(() => work(this));
  }
}

const named = new Map<string, Channel>();

function reset(): void {
  named.clear();
}

/** Makes a channel without a name. */
export function newChannel<Message = unknown>(): Channel<Message> {
  return new Channel();
}

/** The channel with this name, which is made at its first use. */
export function getChannel<Message = unknown>(name: string): Channel<Message> {
  onStop(reset);
  if (!named.has(name)) named.set(name, new Channel());
  return named.get(name) as Channel<Message>;
}
