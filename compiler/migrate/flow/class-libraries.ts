// The common class libraries, followed by what they do. Their own code would merge every class into one.
import type { SourceFile } from "../source.js";
import { isSite, Pack, type Atom, type CallSite, type ClassLibrary, type Site } from "./graph.js";
import type { Heap } from "./heap.js";

interface Traits {
  /** The functions that it defines. A copy with others has been changed, and is migrated as ordinary code. */
  functions: RegExp;
  mark: RegExp;
  initializer: string;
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
    members: ["implement", "is", "super", "extend"],
  },
  middleclass: {
    mark: /_VERSION\s*=\s*'middleclass v[34]/,
    functions: /./,
    initializer: "initialize",
    members:
      "class static super name include subclass subclasses subclassed isInstanceOf isSubclassOf allocate new".split(
        " ",
      ),
  },
  "30log": {
    mark: /30log[^]*_instances[^]*_classes|_instances[^]*_classes[^]*30log/,
    functions: /./,
    initializer: "init",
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
export function libraryValue(heap: Heap, library: ClassLibrary): Atom {
  return heap.builtIn(`class ${library}`);
}

/** What `value:name(...)` calls, if the library supplies that. */
export function libraryMethod(heap: Heap, value: Atom, name: string): Atom | undefined {
  const isRoot = value === libraryValue(heap, "classic");
  const library = isRoot ? "classic" : isSite(value) ? value.made?.library : undefined;
  if (!library || library === "hump") return undefined;
  if (name === (library === "middleclass" ? "subclass" : "extend")) return heap.builtIn(`class ${library} extend`);
  return name === "new" && library !== "classic" ? heap.builtIn(`class ${library} new`) : undefined;
}

export function construct(heap: Heap, site: CallSite, type: Site, args: Pack, results: Pack): void {
  const { instance, library } = type.made!;
  const [self, passed] = [heap.cell(instance), new Pack(heap)];
  passed.take([self], args);
  heap.read(self, CLASS_LIBRARIES[library].initializer).each((initializer) => {
    site.reached.add(initializer);
    if (typeof initializer === "object" && initializer.kind === "function") initializer.args.take([], passed);
  });
  results.take([self]);
}

export function callClassLibrary(heap: Heap, site: CallSite, path: string, args: Pack, results: Pack): void {
  const [, library, method] = path.split(" ") as [string, ClassLibrary, string?];
  if (method === "new")
    return args.at(0).each((type) => isSite(type) && type.made && construct(heap, site, type, args.from(1), results));
  const [type, instance] = [heap.site(site.node, site.file), heap.site()];
  const parents = heap.cell();
  type.made = { library, instance, parents };
  instance.instanceOf = type;
  instance.metatables.add(type);
  heap.field(type, "__index").add(type);
  const given = method ? args.at(0) : library === "hump" ? heap.read(args.at(0), "__includes") : args.at(1);
  given.each((parent) => isSite(parent) && parents.add(parent));
  parents.into(type.metatables);
  if (library !== "hump") parents.into(heap.field(type, "super"));
  results.take([heap.cell(type)]);
}
