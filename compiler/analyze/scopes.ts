// The one walk over a whole tree: it resolves names, and records the facts that later analyses start from.
import { isCall, lastName } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import type { Parsed } from "../parse/index.js";
import { COMPUTED_NAME, type ChunkFacts, type Type, type Variable } from "./facts.js";
import { labelsOf, resolveGoto, type OpenBlock } from "./labels.js";

/** What position `position` of an expression list gives. */
export function sourceAt(values: Lua.Expression[], position: number): Lua.Expression | Type {
  if (position < values.length) return values[position];
  const last = values.at(-1);
  return last && (isCall(last) || last.kind === "Vararg") ? "any" : "nil";
}

class Resolver {
  readonly facts: ChunkFacts = {
    functions: [],
    variables: [],
    globals: new Set(),
    strings: new Set(),
    aliases: [],
    hasCdataLiteral: false,
    namesStoreHandler: false,
  };

  /** For each name, the variables in scope that have it, innermost last. */
  private readonly visible = new Map<string, Variable[]>();
  private readonly declared: Variable[] = [];
  private readonly nameCounts = new Map<string, number>();
  private current!: Lua.FunctionExpression;
  private blocks: OpenBlock[] = [];
  private loop: "none" | "bounded" | "open" = "none";

  function(node: Lua.FunctionExpression, name: string | undefined): void {
    const { current: parent, blocks, loop } = this;
    node.facts = {
      id: this.facts.functions.push(node) - 1,
      parent,
      name,
      upvalues: new Set(),
      calls: [],
      loopCalls: [],
      iterations: [],
      returns: [],
      mentions: new Set(),
      hasLoop: false,
      hasGoto: false,
      hasOneResult: false,
      resultType: "any",
    };
    [this.current, this.blocks, this.loop] = [node, [], "none"];
    this.block(node.body, () => {
      for (const parameter of node.parameters) this.declare(parameter, "any").isParameter = true;
    });
    [this.current, this.blocks, this.loop] = [parent, blocks, loop];
  }

  private declare(name: Lua.Name, source: Lua.Expression | Type): Variable {
    const namesakes = this.nameCounts.get(name.name) ?? 0;
    this.nameCounts.set(name.name, namesakes + 1);
    const variable: Variable = {
      name: name.name,
      namesakes,
      owner: this.current,
      sources: [source],
      isParameter: false,
      isAssigned: false,
      isCaptured: false,
      calls: [],
      escapes: false,
      getsFields: false,
      type: "any",
    };
    if (namesakes === 0) this.visible.set(name.name, []);
    this.visible.get(name.name)?.push(variable);
    this.declared.push(variable);
    this.facts.variables.push(variable);
    return (name.variable = variable);
  }

  private resolve(name: Lua.Name): Variable | undefined {
    const variable = (name.variable = this.visible.get(name.name)?.at(-1));
    for (let user = this.current; variable && user !== variable.owner; user = user.facts.parent as typeof user) {
      variable.isCaptured = true;
      user.facts.upvalues.add(variable);
    }
    return variable;
  }

  private block(statements: Lua.Statement[], declare?: () => void, condition?: Lua.Expression): void {
    const outerCount = this.declared.length;
    const outerLoop = this.loop;
    this.blocks.push({ statements, hasCondition: condition !== undefined });
    declare?.();
    for (const statement of statements) this.statement(statement);
    if (condition) this.expression(condition);
    this.blocks.pop();
    this.loop = outerLoop;
    for (const variable of this.declared.splice(outerCount)) this.visible.get(variable.name)?.pop();
  }

  private enterLoop(kind: "bounded" | "open"): void {
    this.current.facts.hasLoop = true;
    if (this.loop !== "open") this.loop = kind;
  }

  private loopBody(names: Lua.Name[], type: Type, body: Lua.Statement[]): void {
    this.block(body, () => {
      this.enterLoop("bounded");
      for (const name of names) this.declare(name, type);
    });
  }

  /** A value that is stored under a name. */
  private namedValue(value: Lua.Expression, name: string | undefined, statement?: Lua.Statement): void {
    if (value.kind === "Function" && value.end === 0 && statement)
      [value.start, value.end] = [statement.start, statement.end];
    const original = lastName(value.kind === "Logical" ? value.right : value);
    if (name !== undefined && original !== undefined && name !== original) this.facts.aliases.push([name, original]);
    if (value.kind === "Function") this.function(value, name);
    else this.expression(value);
  }

  private assignment(node: Lua.Assignment): void {
    node.targets.forEach((target, position) => {
      if (target.kind === "Name") {
        const variable = this.resolve(target);
        variable?.sources.push(sourceAt(node.values, position));
        if (variable) variable.isAssigned = true;
        return;
      }
      this.expression(target.object);
      if (target.key.kind !== "String") this.expression(target.key);
      else if (target.object.kind === "Name" && target.object.variable) target.object.variable.getsFields = true;
    });
    node.values.forEach((value, position) => {
      const target = node.targets.at(position);
      this.namedValue(value, target && (lastName(target) ?? COMPUTED_NAME), node);
    });
  }

  private statement(node: Lua.Statement): void {
    const { facts } = this.current;
    switch (node.kind) {
      case "Local":
        node.values.forEach((value, position) => this.namedValue(value, node.names.at(position)?.name));
        return node.names.forEach((name, position) => this.declare(name, sourceAt(node.values, position)));
      case "LocalFunction":
        this.declare(node.name, node.value);
        return this.namedValue(node.value, node.name.name, node);
      case "Assignment":
        return this.assignment(node);
      case "CallStatement":
        return this.expression(node.call);
      case "Do":
        return this.block(node.body);
      case "If":
        for (const { condition, body } of node.clauses) {
          if (condition) this.expression(condition);
          this.block(body);
        }
        return;
      case "While":
        return this.block(node.body, () => (this.enterLoop("open"), this.expression(node.condition)));
      case "Repeat":
        return this.block(node.body, () => this.enterLoop("open"), node.condition);
      case "NumericFor":
        for (const bound of [node.first, node.limit, node.step]) if (bound) this.expression(bound);
        return this.loopBody([node.name], "number", node.body);
      case "GenericFor":
        facts.iterations.push(node);
        for (const value of node.values) this.expression(value);
        return this.loopBody(node.names, "any", node.body);
      case "Return":
        facts.returns.push(node);
        for (const value of node.values) this.expression(value);
        return;
      case "Goto":
        facts.hasGoto = true;
        return resolveGoto(node, this.blocks);
      case "Label": {
        const { statements } = this.blocks[this.blocks.length - 1];
        labelsOf(statements);
        facts.hasGoto = true;
        // Whether anything jumps back here is not known yet.
        if (statements.at(-1) !== node) this.enterLoop("open");
        return;
      }
      case "Break":
        return;
    }
  }

  private read(name: Lua.Name): Variable | undefined {
    this.current.facts.mentions.add(name.name);
    const variable = this.resolve(name);
    if (!variable) this.facts.globals.add(name.name);
    return variable;
  }

  private call(node: Lua.Call | Lua.MethodCall): void {
    const { facts } = this.current;
    facts.calls.push(node);
    if (this.loop !== "none") facts.loopCalls.push([node, this.loop === "open"]);
    if (node.kind === "MethodCall") {
      facts.mentions.add(node.method.value);
      this.expression(node.object);
    } else if (node.callee.kind === "Name") {
      this.read(node.callee)?.calls.push(node);
    } else {
      this.expression(node.callee);
    }
    for (const argument of node.args) this.expression(argument);
  }

  private expression(node: Lua.Expression | Lua.KeyedItem): void {
    switch (node.kind) {
      case "Name": {
        const variable = this.read(node);
        if (variable) variable.escapes = true;
        return;
      }
      case "String":
        return void this.facts.strings.add(node.value);
      case "Cdata":
        this.facts.hasCdataLiteral = true;
        return;
      case "Function":
        return this.function(node, undefined);
      case "Table":
        for (const item of node.items) this.expression(item);
        return;
      case "Keyed":
        if (node.key.kind !== "String") this.expression(node.key);
        return this.namedValue(node.value, node.key.kind === "String" ? node.key.value : COMPUTED_NAME);
      case "Index":
        this.expression(node.object);
        return node.key.kind === "String"
          ? void this.current.facts.mentions.add(node.key.value)
          : this.expression(node.key);
      case "Call":
      case "MethodCall":
        return this.call(node);
      case "Binary":
      case "Logical":
        this.expression(node.left);
        return this.expression(node.right);
      case "Unary":
        return this.expression(node.operand);
      case "Parentheses":
        return this.expression(node.inner);
      case "Chain":
        for (const piece of node.pieces) this.expression(piece);
        return;
    }
  }
}

/** Throws a `LuaSyntaxError` for a bad `goto`. */
export function resolveScopes({ chunk, source }: Parsed): ChunkFacts {
  const resolver = new Resolver();
  resolver.function(chunk, undefined);
  return { ...resolver.facts, namesStoreHandler: /newindex|__mode/.test(source) };
}
