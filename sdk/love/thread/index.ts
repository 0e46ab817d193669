export { Channel, getChannel, newChannel } from "./channel.js";
export { newThread, Thread, type ThreadBody } from "./thread.js";
export { sleep, type Waiting } from "./wait.js";
