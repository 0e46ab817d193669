// A class library's initializers become constructors, if each calls its parent's first and nothing else calls them.
import type * as Lua from "../../parse/ast.js";
import { CLASS_LIBRARIES } from "../flow/class-libraries.js";
import type { Flow } from "../flow/walk.js";
import { contains, fieldName, is } from "../source.js";
import { ancestorsOf } from "./class-libraries.js";
import { lineage, type Classes, type ClassPlan, type Member } from "./classes.js";

/** Otherwise they stay methods, which the root's constructor calls. `family` is the root and all its heirs. */
export function chooseInitializers(flow: Flow, classes: Classes, root: ClassPlan, family: ClassPlan[]): void {
  const { initializer } = CLASS_LIBRARIES[root.site.made!.library];
  const own = (type: ClassPlan): Member | undefined => type.members.find(({ name }) => name === initializer);
  const openings = new Map<Lua.FunctionExpression, Lua.Statement>();
  const fits = family.every((type) => {
    const { value } = own(type) ?? {};
    if (!value) return true;
    const [first] = value.body;
    const call =
      is(first, "CallStatement") && is(first.call, "Call") && fieldName(first.call.callee) === initializer
        ? first.call
        : undefined;
    const holder = (call?.callee as Lua.Index | undefined)?.object;
    const isSelf = (node: unknown): boolean =>
      (node as Lua.Name | undefined)?.variable === value.parameters[0].variable;
    const isParent =
      holder &&
      (classes.superOf(holder, type.file) === type ||
        (type.parent && flow.atoms(holder).every((atom) => atom === type.parent!.site)));
    if (call && isParent && isSelf(call.args[0]) && !call.args.slice(1).some((arg) => contains(arg, isSelf)))
      openings.set(value, first);
    return (
      (openings.has(value) ||
        lineage(type)
          .slice(1)
          .every((base) => !own(base)?.value.body.length)) &&
      value.facts.returns.every(({ values }) => values.length === 0)
    );
  });
  const callees = new Set([...openings.values()].map((node) => (node as { call: Lua.Call }).call.callee));
  const isOnlyBuilt = family.every(({ site }) =>
    [site, site.made!.instance].every((it) =>
      [...(it.reads.get(initializer) ?? [])].every((node) => !node || callees.has(node)),
    ),
  );
  const isUnusual = family.some((type) => type.site.stored.has(initializer) && !own(type));
  const hasUndeclaredHeir = flow.sites.some(
    (site) => site.made && !classes.bySite.has(site) && ancestorsOf(site).includes(root.site),
  );
  if (!fits || !isOnlyBuilt || isUnusual || hasUndeclaredHeir || family.some(({ site }) => site.everyField)) {
    root.callsInitializer = initializer;
    // The call of the library's own empty initializer has nothing to call.
    if (own(root) && openings.has(own(root)!.value)) root.absorbed.add(openings.get(own(root)!.value)!);
    return;
  }
  for (const member of family.map(own)) if (member) member.role = "constructor";
  for (const [value, statement] of openings) classes.openings.set(value, statement);
}
