import type { EnumShape, ObjectType } from "./shape.js";

/** A generated file, which gathers its imports as its code asks for them. */
export class Output {
  private readonly imports = new Map<string, Map<string, string>>();

  /** `enums` collects the named enums whose checks are used. `taken` are the names that the file declares. */
  constructor(
    private readonly enums: EnumShape[] = [],
    private readonly taken: Set<string> = new Set(),
  ) {}

  /** Imports `name`, and gives what the file calls it. */
  use(from: string, name: string, preferred: string = name): string {
    const names = this.imports.get(from) ?? new Map<string, string>();
    this.imports.set(from, names);
    let local = names.get(name);
    if (local === undefined) {
      for (local = preferred; this.taken.has(local);) local += "_";
      this.taken.add(local);
      names.set(name, local);
    }
    return local;
  }

  /** The generated `checkX` or `isX` of a type or a named enum. */
  checker(verb: "check" | "is", subject: ObjectType | EnumShape): string {
    if ("kind" in subject) this.enums.push(subject);
    const named = "kind" in subject ? subject.alias : subject;
    return this.use(`./checks/${named?.module}.js`, verb + named?.name);
  }

  text(body: string[]): string {
    const imports = [...this.imports].map(([from, names]) => {
      const list = [...names].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
      return `import { ${list.join(", ")} } from "${from}";`;
    });
    return ["// Written by scripts/generate/bindings.ts. Do not edit.", ...imports, ...body, ""].join("\n");
  }
}
