// LÖVE's objects as Lua holds them: a userdata, called a proxy, with a metatable for each type.
import type { LoveObject } from "../../love/core/object.js";
import { checkString } from "../../lua/arguments.js";
import { argumentTypeError, libraryError } from "../../lua/errors/raise.js";
import { keepFast } from "../../lua/table/fields.js";
import { addressOf } from "../../lua/tostring.js";
import { none, tableOf, Userdata, type LuaFunction, type Table, type Value } from "../../lua/value.js";

export interface ObjectClass {
  readonly prototype: LoveObject;
  readonly typeName: string;
}

/** A class and the bindings of the methods that it declares itself. */
export interface LuaType {
  type: ObjectClass;
  methods: Record<string, LuaFunction>;
}

/** What a proxy holds once it has let go of its object. */
class Released {
  constructor(readonly type: ObjectClass) {}
}

/** A thread has proxies of its own, so that releasing one leaves the other threads' alone. */
export type ThreadProxies = WeakMap<LoveObject, Userdata>;

const ownMethods = new Map<ObjectClass, LuaType["methods"]>();
const metatables = new Map<ObjectClass, Table>();
let threadProxies: ThreadProxies | undefined;

/** Switches to a thread's proxies, or back to the main state's. */
export function useProxies(proxies: ThreadProxies | undefined): void {
  threadProxies = proxies;
}

/** What a userdata holds; for a proxy that is not released, its object. */
export function contentOf(value: Value): unknown {
  return typeof value === "object" ? (value as Userdata).Δcontent : undefined;
}

function ancestryOf(type: ObjectClass): ObjectClass[] {
  return type.typeName === undefined ? [] : [...ancestryOf(Object.getPrototypeOf(type) as ObjectClass), type];
}

/** The class of a proxy's object, released or not. */
export function classOf(value: Value): ObjectClass | undefined {
  const content = contentOf(value);
  if (content instanceof Released) return content.type;
  const type = (content as object | undefined)?.constructor as ObjectClass | undefined;
  return type?.typeName === undefined ? undefined : type;
}

export function isReleased(value: Value, type: ObjectClass): boolean {
  const content = contentOf(value);
  return content instanceof Released && ancestryOf(content.type).includes(type);
}

/** The error for a value that is not a usable object of the type. */
export function objectError(value: Value, position: number, type: ObjectClass): Error {
  if (isReleased(value, type)) return libraryError("Cannot use object after it has been released.");
  // LÖVE knows of the value's own type only if it is a userdata.
  return argumentTypeError(position, type.typeName, value, classOf(value)?.typeName);
}

function release(proxy: Value): boolean {
  const type = classOf(proxy);
  if (!type || contentOf(proxy) instanceof Released) return false;
  const object = contentOf(proxy) as LoveObject;
  (proxy as Userdata).Δcontent = new Released(type);
  if (object.proxy === proxy) object.proxy = undefined;
  else threadProxies?.delete(object);
  object.release();
  object.drop();
  return true;
}

function makeMetatable(type: ObjectClass): Table {
  const ancestry = ancestryOf(type);
  const fields: Record<string, Value> = {
    __index: undefined,
    __gc: (proxy) => (release(proxy), none),
    __eq: (a, b) => contentOf(a) === contentOf(b) && !(contentOf(a) instanceof Released),
    __tostring: (proxy) => {
      const content = contentOf(proxy);
      return `${type.typeName}: ${content instanceof Released ? "NULL" : addressOf(Object(content) as object)}`;
    },
    type: () => type.typeName,
    typeOf: (_self, name) => ancestry.some(({ typeName }) => typeName === checkString(name, 2)),
    release,
  };
  for (const ancestor of ancestry) Object.assign(fields, ownMethods.get(ancestor));
  const metatable = tableOf(fields);
  metatable.__index = metatable;
  return keepFast(metatable);
}

export function metatableOf(type: ObjectClass): Table {
  let metatable = metatables.get(type);
  if (!metatable) {
    // A class that only implements its parent shares the parent's metatable.
    const isOwnType = ownMethods.has(type) || Object.hasOwn(type, "typeName");
    metatable = isOwnType ? makeMetatable(type) : metatableOf(Object.getPrototypeOf(type) as ObjectClass);
    metatables.set(type, metatable);
  }
  return metatable;
}

/** Sets the types whose methods Lua can call, and forgets what an earlier run did to their metatables. */
export function installTypes(types: readonly LuaType[]): void {
  metatables.clear();
  ownMethods.clear();
  for (const { type, methods } of types) ownMethods.set(type, methods);
}

function newProxy(object: LoveObject): Userdata {
  const proxy = new Userdata(object, metatableOf(object.constructor as unknown as ObjectClass));
  object.hold();
  if (threadProxies) threadProxies.set(object, proxy);
  else object.proxy = proxy;
  return proxy;
}

/** The userdata that stands for an object. It is the same each time, until it is released. */
export function proxyOf(object: LoveObject): Userdata {
  return (threadProxies ? threadProxies.get(object) : (object.proxy as Userdata | undefined)) ?? newProxy(object);
}
