import { argumentTypeError } from "../../lua/errors/raise.js";
import { tableOf, Userdata, type LuaFunction, type Results, type Table, type Value } from "../../lua/value.js";

type Method<Content> = (content: Content, ...args: Value[]) => Results;

/** A kind of userdata, whose methods get what it holds. */
export class UserdataType<Content> {
  readonly methods: Table;
  private readonly metatable: Table;

  constructor(
    private readonly name: string,
    describe: (content: Content) => string,
    methods: Record<string, Method<Content>>,
  ) {
    this.methods = tableOf(Object.fromEntries(Object.entries(methods).map(([key, run]) => [key, this.bind(run)])));
    this.metatable = tableOf({ __index: this.methods, __tostring: this.bind(describe) });
  }

  private bind(method: Method<Content>): LuaFunction {
    return (self, ...args) => method(this.contentOf(self), ...args);
  }

  contentOf(self: Value): Content {
    if (self instanceof Userdata && self.Δmeta === this.metatable) return self.Δcontent as Content;
    throw argumentTypeError(1, this.name, self);
  }

  make(content: Content): Userdata<Content> {
    return new Userdata(content, this.metatable);
  }
}
