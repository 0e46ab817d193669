// The list of bindings, with the types whose objects each one can hand to Lua.
import type { Manifest } from "../../sdk/bindings/link.js";
import type { Api, Member } from "./api.js";
import { ancestryOf, childrenOf, partsOf, type ObjectType, type Shape } from "./shape.js";
import { tagOf } from "./sources.js";

function handedOutBy(api: Api, { signatures, manual }: Member): ObjectType[] {
  const callbacks = signatures.flatMap(({ items }) => items.flatMap(partsOf)).filter(({ kind }) => kind === "function");
  const outgoing: Shape[] = [...signatures.map(({ result }) => result), ...callbacks.flatMap(childrenOf)];
  const declared = outgoing.flatMap(partsOf).flatMap((shape) => (shape.kind === "object" ? [shape.type] : []));
  const types = [...api.methods.keys()];
  if (manual) {
    const made = [...manual.declaration.getText().matchAll(/\bnew ?([A-Z]\w*)\(/g)].map(([, name]) => name);
    const names = [...made, ...(tagOf(manual.declaration, "luaTypes")?.split(/\W+/) ?? [])];
    declared.push(...types.filter(({ name }) => names.includes(name)));
  }
  // A Texture may be a Canvas. Data is not widened so, or every module would bring every other.
  const canBe = (type: ObjectType, base: ObjectType): boolean =>
    type === base || (type.module === base.module && base.module !== "core" && ancestryOf(type).includes(base));
  return types.filter((type) => declared.some((base) => canBe(type, base)));
}

function namesOf(types: ObjectType[]): string[] {
  return [...new Set(types.map(({ name }) => name))];
}

export function manifestOf(api: Api): Manifest {
  const manifest: Manifest = { modules: {}, types: {} };
  for (const [module, members] of api.functions) {
    if (members.length === 0) continue;
    manifest.modules[module] = Object.fromEntries(members.map((it) => [it.name, namesOf(handedOutBy(api, it))]));
  }
  for (const [type, members] of api.methods) {
    manifest.types[type.name] = {
      module: type.module,
      parent: type.parent?.name,
      methods: members.map(({ name }) => name),
      handsOut: namesOf(members.flatMap((member) => handedOutBy(api, member))),
    };
  }
  return manifest;
}
