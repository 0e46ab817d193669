/**
 * What a whole program can reach. Each costs size or time, so code is compiled with support only for those it has.
 * `survey.ts` finds them.
 */
export interface Features {
  /** Functions that call get a twin. */
  coroutines: boolean;
  /** Only helpers that nothing names can start a coroutine, so no other function gets a twin for one. */
  idleCoroutines: boolean;
  /** Functions that loop get one too, and loops share the processor. */
  threads: boolean;
  /** Every function gets one, and its operators can be suspended. */
  yieldingMetamethods: boolean;
  /** Each closure has its own globals. */
  environments: boolean;
  /** Every running closure is recorded, so that it can be found by its level. */
  callStack: boolean;
  /** Calls and returns are reported to `debug.sethook`. */
  hooks: boolean;
  /** Closures know where they were written. */
  definitions: boolean;
  /** Closures give access to what they have captured. */
  upvalues: boolean;
  /** Closures know their own text. */
  dump: boolean;
  /** A store may meet `__newindex` or a weak table, and so must look at the metatable. */
  guardedStores: boolean;
  /** A number may equal an object. */
  cdata: boolean;
  /** The program may compile Lua while it runs. */
  runTimeCode: boolean;
  /** Names of functions that may reach `coroutine.yield`. */
  yieldingNames: string[];
  /** Names of functions that may reach `love.graphics.present`. */
  presentingNames: string[];
  /** Names of functions that may reach a loop that presents frames. */
  loopingNames: string[];
  /** Names of functions that may reach themselves through tail calls. */
  tailCycleNames: string[];
}

export const NO_FEATURES: Readonly<Features> = {
  coroutines: false,
  idleCoroutines: false,
  threads: false,
  yieldingMetamethods: false,
  environments: false,
  callStack: false,
  hooks: false,
  definitions: false,
  upvalues: false,
  dump: false,
  guardedStores: false,
  cdata: false,
  runTimeCode: false,
  yieldingNames: [],
  presentingNames: [],
  loopingNames: [],
  tailCycleNames: [],
};

/** For a program whose files are not all known beforehand: what any of them is likely to need from the others. */
export const OPEN_FEATURES: Readonly<Features> = {
  ...NO_FEATURES,
  coroutines: true,
  environments: true,
  definitions: true,
  dump: true,
  guardedStores: true,
  runTimeCode: true,
};
