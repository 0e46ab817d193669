// Box2D makes contacts in the order of its proxies' numbers, and that decides the order of callbacks and of solving.
// These number the proxies as it does, and sort the pairs.
import { type AABBValue, BroadPhase, DynamicTree, type FixtureProxy, TreeNode, type Vec2Value } from "planck";
import type { EngineFixture } from "./body.js";
import { pad } from "./bounds.js";
import { WIDEST_GAP } from "./travel.js";

type Node = TreeNode<FixtureProxy>;

/** More than any proxy's number, so that a pair is one number. */
const PAIR_BASE = 2 ** 26;

/** The number that was freed last is the first to be used again. */
class NumberedTree extends DynamicTree<FixtureProxy> {
  readonly nodes: Node[] = [];
  private readonly spare: Node[] = [];
  private readonly stack: Node[] = [];

  constructor() {
    super();
    this.m_nodes = this.nodes;
  }

  override allocateNode(): Node {
    return this.spare.pop() ?? (this.nodes[this.nodes.length] = new TreeNode<FixtureProxy>(this.nodes.length));
  }

  override freeNode(node: Node): void {
    node.userData = node.parent = node.child1 = node.child2 = null as never;
    this.spare.push(node);
  }

  override createProxy(box: AABBValue, proxy: FixtureProxy): number {
    const node = this.allocateNode();
    node.userData = proxy;
    node.height = 0;
    pad(node.aabb, box, 0, 0);
    this.insertLeaf(node);
    return node.id;
  }

  override moveProxy(id: number, box: AABBValue, moved: Vec2Value): boolean {
    const node = this.nodes[id];
    if (node.aabb.contains(box)) return false;
    // Its contacts last only while the padded boxes overlap.
    const { m_body: body } = node.userData.fixture as EngineFixture;
    body.travel += WIDEST_GAP;
    body.paddingMoves++;
    this.removeLeaf(node);
    pad(node.aabb, box, moved.x, moved.y);
    this.insertLeaf(node);
    return true;
  }

  /** planck's fails on an empty tree. */
  override shiftOrigin(origin: Vec2Value): void {
    if (this.m_root) super.shiftOrigin(origin);
  }

  /** Writes the leaves that overlap `box` at the start of `found`, and returns how many there are. */
  collect(box: AABBValue, found: Node[]): number {
    const { stack } = this;
    const { x: left, y: top } = box.lowerBound;
    const { x: right, y: bottom } = box.upperBound;
    let count = 0;
    stack[0] = this.m_root;
    for (let depth = this.m_root ? 1 : 0; depth > 0;) {
      const node = stack[--depth];
      const { lowerBound, upperBound } = node.aabb;
      if (lowerBound.x > right || upperBound.x < left || lowerBound.y > bottom || upperBound.y < top) continue;
      if (node.child1 === null) {
        found[count++] = node;
      } else {
        stack[depth++] = node.child1;
        stack[depth++] = node.child2;
      }
    }
    return count;
  }
}

export class OrderedBroadPhase extends BroadPhase {
  override readonly m_tree: NumberedTree = new NumberedTree();
  private readonly found: Node[] = [];
  private pairs = new Float64Array(64);

  /** The proxies whose padded boxes overlap `box`. */
  proxiesIn(box: AABBValue): FixtureProxy[] {
    return this.found.slice(0, this.m_tree.collect(box, this.found)).map((node) => node.userData);
  }

  override updatePairs(addPair: (first: FixtureProxy, second: FixtureProxy) => void): void {
    const count = this.findPairs();
    if (count === 0) return;
    const pairs = this.pairs.subarray(0, count).sort();
    const { nodes } = this.m_tree;
    for (let i = 0; i < count; i++) {
      if (i > 0 && pairs[i] === pairs[i - 1]) continue;
      const first = Math.floor(pairs[i] / PAIR_BASE);
      addPair(nodes[first].userData, nodes[pairs[i] - first * PAIR_BASE].userData);
    }
  }

  private findPairs(): number {
    const { found, m_tree: tree, m_moveBuffer: moved } = this;
    let count = 0;
    while (moved.length > 0) {
      const id = moved.pop() as number | null;
      if (id === null) continue;
      const overlaps = tree.collect(tree.nodes[id].aabb, found);
      if (count + overlaps > this.pairs.length) {
        const larger = new Float64Array(2 * (count + overlaps));
        larger.set(this.pairs);
        this.pairs = larger;
      }
      for (let i = 0; i < overlaps; i++) {
        const other = found[i].id;
        if (other !== id) this.pairs[count++] = Math.min(id, other) * PAIR_BASE + Math.max(id, other);
      }
    }
    return count;
  }
}
