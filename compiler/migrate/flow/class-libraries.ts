// The common class libraries, followed by what they do. Their own code would merge every class into one.
import type { SourceFile } from "../source.js";
import {
  generalized,
  isClosure,
  isSite,
  Pack,
  type Atom,
  type BuiltIn,
  type CallSite,
  type Cell,
  type ClassLibrary,
  type Site,
} from "./graph.js";
import type { Heap } from "./heap.js";

interface Traits {
  /** The functions that it defines. A copy with others has been changed, and is migrated as ordinary code. */
  functions: RegExp;
  mark: RegExp;
  initializer: string;
  /** The methods that make a subclass, and that test an instance's class. */
  maker?: string;
  test?: string;
  /** Members that it gives to classes or instances, and that TypeScript's classes lack. */
  members: string[];
}

export const CLASS_LIBRARIES: Record<ClassLibrary, Traits> = {
  hump: {
    mark: /include_helper[^]*__includes[^]*o:init\(\.\.\.\)\s*return o/,
    functions: /^(include_helper|include|clone|new|__call|class|instance)$/,
    initializer: "init",
    members: ["include", "clone", "__includes"],
  },
  classic: {
    mark: /function Object:extend\(\)[^]*cls\.super = self[^]*obj:new\(\.\.\.\)\s*return obj/,
    functions: /^(new|extend|implement|is|__tostring|__call)$/,
    initializer: "new",
    maker: "extend",
    test: "is",
    members: ["implement", "is", "super", "extend"],
  },
  middleclass: {
    mark: /_VERSION\s*=\s*'middleclass v[34]/,
    functions: /./,
    initializer: "initialize",
    maker: "subclass",
    test: "isInstanceOf",
    members:
      "class static super name include subclass subclasses subclassed isInstanceOf isSubclassOf allocate new".split(
        " ",
      ),
  },
  "30log": {
    mark: /30log[^]*_instances[^]*_classes|_instances[^]*_classes[^]*30log/,
    functions: /./,
    initializer: "init",
    maker: "extend",
    test: "instanceOf",
    members:
      "class super name extend new create with without includes instanceOf subclassOf classOf subclasses instances cast".split(
        " ",
      ),
  },
};

export function classLibraryOf({ parsed, facts }: SourceFile): ClassLibrary | undefined {
  const found = Object.entries(CLASS_LIBRARIES).find(
    ([, { mark, functions }]) =>
      parsed.source.length < 12_000 &&
      mark.test(parsed.source) &&
      facts.functions.every(({ facts: { name } }) => !name || functions.test(name)),
  );
  return found?.[0] as ClassLibrary | undefined;
}

/** What requiring the library gives. */
export function libraryValue(heap: Heap, source: SourceFile): Atom {
  return supplied(heap, source);
}

/** A function of one copy of a library. */
function supplied(heap: Heap, source: SourceFile, method?: string): BuiltIn {
  const path = `class ${source.library}${method ? ` ${method}` : ""}`;
  return heap.once(`${path} ${source.path}`, () => ({ kind: "builtin", path, files: [source] }));
}

/** What `value:name(...)` calls, if the library supplies that. */
export function libraryMethod(heap: Heap, value: Atom, name: string): Atom | undefined {
  const isRoot = typeof value === "object" && value.kind === "builtin" && value.path === "class classic";
  const source = isRoot ? value.files![0] : isSite(value) ? (value.instanceOf ?? value).made?.source : undefined;
  if (!source) return undefined;
  const { maker, test } = CLASS_LIBRARIES[source.library!];
  if (isSite(value) && value.instanceOf) return name === test ? supplied(heap, source, "is") : undefined;
  if (name === maker) return supplied(heap, source, "extend");
  return name === "new" && /middleclass|30log/.test(source.library!) ? supplied(heap, source, "new") : undefined;
}

export function construct(heap: Heap, site: CallSite, type: Site, args: Pack, results: Pack): void {
  const { instance, library } = type.made!;
  const [self, passed] = [heap.cell(instance), new Pack(heap)];
  passed.take([self], args);
  heap.read(self, CLASS_LIBRARIES[library].initializer).each((initializer) => {
    site.reached.add(generalized(initializer));
    if (isClosure(initializer)) heap.enter(initializer, passed);
  });
  results.take([self]);
}

export function callClassLibrary(
  heap: Heap,
  site: CallSite,
  { path, files }: BuiltIn,
  args: Pack,
  results: Pack,
): void {
  const [, library, method] = path.split(" ") as [string, ClassLibrary, string?];
  if (method === "is") return void results.take([heap.cell("boolean")]);
  if (method === "new")
    return args.at(0).each((type) => isSite(type) && type.made && construct(heap, site, type, args.from(1), results));
  const [type, instance] = [heap.site(site.node, site.file), heap.site()];
  const [parents, mixins] = [heap.cell(), heap.cell()];
  type.made = { library, source: files![0], instance, parents };
  instance.instanceOf = type;
  instance.metatables.add(type);
  heap.field(type, "__index").add(type);
  const addParent = (parent: Atom): void => void (isSite(parent) && parent.made && parents.add(parent));
  if (library === "hump") {
    const included = heap.read(args.at(0), "__includes");
    included.each(addParent);
    included.each(
      (list) =>
        isSite(list) &&
        !list.made &&
        list.items.each((parent) => isSite(parent) && (parent.made ? parents.add(parent) : mixins.add(parent))),
    );
    heap.copy(mixins, heap.cell(type), heap.cell(), heap.cell());
  } else args.at(method ? 0 : 1).each(addParent);
  parents.into(type.metatables);
  // An operator is not inherited, so these libraries' copy of it matters.
  const copyOperator = (name: string, cell: Cell): void => {
    if (/^__(?!index)/.test(name)) cell.each((it) => isClosure(it) && heap.storeIn(type, name, heap.cell(it)));
  };
  if (library === "hump" || library === "30log") parents.each((parent) => heap.watch(parent as Site, copyOperator));
  if (library !== "hump") parents.into(heap.field(type, "super"));
  if (library === "middleclass") heap.field(type, "static").add(type);
  if (library === "middleclass" || library === "30log") {
    heap.field(instance, "class").add(type);
    heap.field(type, "name").add("string");
  }
  // hump makes the table itself the class, and 30log copies it.
  const body = library === "hump" ? args.at(0) : library === "30log" ? args.at(method ? 2 : 1) : heap.cell();
  body.each((table) => {
    for (const name of (isSite(table) && table.initial) || [])
      if (name !== "__includes") heap.storeIn(type, name, heap.field(table as Site, name));
  });
  results.take([heap.cell(type)]);
}
