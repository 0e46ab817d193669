/**
 * Which functions use which, going by their names alone. Two functions of one name count as one,
 * so it errs towards finding too much.
 */
export class NameGraph {
  private readonly users = new Map<string, Set<string>>();

  add(user: string, used: string): void {
    const users = this.users.get(used);
    if (users) users.add(user);
    else this.users.set(used, new Set([user]));
  }

  /** The given names, and those that use one of them directly. */
  usersOf(names: Iterable<string>): Set<string> {
    return new Set([...names].flatMap((name) => [name, ...(this.users.get(name) ?? [])]));
  }

  /** The given names, and all that reach one of them. */
  reaching(names: Iterable<string>): Set<string> {
    const found = new Set(names);
    for (const name of found) for (const user of this.users.get(name) ?? []) found.add(user);
    return found;
  }

  /** The names that are on a cycle, or on a way from one cycle to another. */
  cyclic(): Set<string> {
    const edges = [...this.users].flatMap(([used, users]) => [...users].map((user): Edge => [user, used]));
    const reversed = withoutSources(edges).map(([from, to]): Edge => [to, from]);
    return new Set(withoutSources(reversed).flat());
  }
}

type Edge = [from: string, to: string];

/** What is left once names that nothing leads to have been taken away, again and again. */
function withoutSources(edges: Edge[]): Edge[] {
  const incoming = new Map<string, number>();
  const targets = new Map<string, string[]>();
  for (const [from, to] of edges) {
    incoming.set(to, (incoming.get(to) ?? 0) + 1);
    if (!targets.get(from)?.push(to)) targets.set(from, [to]);
  }
  const removed = new Set([...targets.keys()].filter((name) => !incoming.has(name)));
  for (const name of removed) {
    for (const target of targets.get(name) ?? []) {
      incoming.set(target, (incoming.get(target) ?? 0) - 1);
      if (incoming.get(target) === 0) removed.add(target);
    }
  }
  return edges.filter(([from]) => !removed.has(from));
}
