import { type AABBValue, DynamicTree, type FixtureProxy, TreeNode, type Vec2Value } from "planck";

export type Node = TreeNode<FixtureProxy>;

/** planck's tree of boxes, with its nodes numbered as Box2D's are: the number that was freed last is used again first. */
export class NumberedTree extends DynamicTree<FixtureProxy> {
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

  /** planck's fails on an empty tree. */
  override shiftOrigin(origin: Vec2Value): void {
    if (this.m_root) super.shiftOrigin(origin);
  }

  /** Writes the numbers of the leaves that overlap `box` at the start of `found`, and returns how many there are. */
  collect(box: AABBValue, found: Int32Array): number {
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
        found[count++] = node.id;
      } else {
        stack[depth++] = node.child1;
        stack[depth++] = node.child2;
      }
    }
    return count;
  }
}
