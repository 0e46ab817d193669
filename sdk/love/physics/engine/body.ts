import * as planck from "planck";
import type { Body } from "../body.js";
import type { Fixture } from "../fixture.js";
import type { Point } from "../meter.js";
import { coverShape, emptyBox } from "./bounds.js";
import type { ContactEdge, EngineContact } from "./contact.js";
import { dropLeeway, measureLeeway, newLeeway, SKIPPED_END, SKIPPED_START, skipStep } from "./leeway.js";
import { massOf } from "./mass.js";
import { settleLayout } from "./settle.js";
import type { EngineWorld } from "./world.js";

const round = Math.fround;

const before = /* @__PURE__ */ new planck.Transform();
const moved = /* @__PURE__ */ new planck.Vec2();

/** Works out where a body's origin is, from where its centre of mass is. */
function place({ p, q }: planck.Transform, center: planck.Vec2, angle: number, localCenter: planck.Vec2): void {
  const sin = (q.s = round(Math.sin(angle)));
  const cos = (q.c = round(Math.cos(angle)));
  p.x = round(center.x - round(round(cos * localCenter.x) - round(sin * localCenter.y)));
  p.y = round(center.y - round(round(sin * localCenter.x) + round(cos * localCenter.y)));
}

/** planck's body, with the rules of the Box2D that LÖVE 11 has, and its state in single precision. */
export class EngineBody extends planck.Body {
  // What planck has but does not declare. A step reads these directly, since calls are slow until they are optimised.
  declare readonly m_type: planck.BodyType;
  declare readonly m_awakeFlag: boolean;
  declare readonly m_activeFlag: boolean;
  declare readonly m_bulletFlag: boolean;
  declare readonly m_autoSleepFlag: boolean;
  declare readonly m_gravityScale: number;
  declare readonly m_linearDamping: number;
  declare readonly m_angularDamping: number;
  declare readonly m_fixtureList: EngineFixture | null;
  declare readonly m_jointList: planck.JointEdge | null;
  declare readonly m_world: EngineWorld;
  declare readonly m_xf: planck.Transform;
  declare readonly m_sweep: planck.Sweep & { c0: planck.Vec2; a0: number; alpha0: number };
  declare readonly m_linearVelocity: planck.Vec2;
  declare readonly m_force: planck.Vec2;
  declare readonly c_position: { c: planck.Vec2; a: number };
  declare readonly c_velocity: { v: planck.Vec2; w: number };
  declare m_angularVelocity: number;
  declare m_torque: number;
  declare m_mass: number;
  declare m_invMass: number;
  declare m_I: number;
  declare m_invI: number;
  declare m_sleepTime: number;
  declare m_islandFlag: boolean;
  declare readonly m_next: EngineBody | null;
  declare m_contactList: ContactEdge | null;
  declare _addFixture: (fixture: planck.Fixture) => void;

  /** Where its values start in the arrays of the island that is being solved. */
  slot = 0;
  /** The contacts that touch it, oldest first. A static body has none, since nothing is passed on through it. */
  readonly touching: EngineContact[] = [];
  /** See `travel.ts`. Only differences count, and the fraction keeps engines from taking it for an integer. */
  travel = 0.5;
  /** The x, y, cosine and sine up to which `travel` counts. */
  readonly measuredPose = [0.5, 0, 0, 0];
  /** See `leeway.ts`. */
  readonly leeway = newLeeway();
  /** Whether the boxes of its fixtures lag behind, because a step stayed within the leeway. */
  private owesBoxes = false;
  /** How often a padded box of its fixtures has moved. */
  paddingMoves = 0;

  constructor(
    world: EngineWorld,
    position: Point,
    type: planck.BodyType,
    /** Absent for the hidden body that mouse joints pull from. */
    readonly owner?: Body,
  ) {
    // @ts-expect-error The constructor's parameters are not declared.
    super(world, { position, type });
  }

  /** Settles the layout of every later body, and of its parts. */
  settleLayout(): void {
    const { m_xf: transform, m_sweep: sweep, c_position, c_velocity } = this;
    for (const part of [transform.p, transform.q, sweep, sweep.c, c_position, c_velocity, moved]) settleLayout(part);
    settleLayout(this, ["slot", "paddingMoves"]);
  }

  isMoving(): boolean {
    return this.m_awakeFlag && this.m_type !== "static";
  }

  /** Two ordinary bodies may pass through each other within a step. */
  isOrdinary(): boolean {
    return this.m_type === "dynamic" && !this.m_bulletFlag;
  }

  /** Goes back to the path that it had. */
  restore(sweep: planck.Sweep): void {
    this.m_sweep.set(sweep);
    this.synchronizeTransform();
  }

  /** Waking a body that is awake does not put off its sleep. */
  override setAwake(awake: boolean): void {
    if (!awake || !this.m_awakeFlag) super.setAwake(awake);
  }

  /** Unlike planck's `setTransform`, this neither wakes the body nor wraps its angle. */
  moveTo(x: number, y: number, angle: number): void {
    const { m_xf: transform, m_sweep: sweep } = this;
    this.owesBoxes = false;
    dropLeeway(this);
    transform.p.setNum(x, y);
    transform.q.s = round(Math.sin(angle));
    transform.q.c = round(Math.cos(angle));
    sweep.a = angle;
    sweep.c.setVec2(this.getWorldPoint(sweep.localCenter));
    sweep.forward();
    this.moveBoxes(transform, transform);
  }

  override synchronizeTransform(): void {
    const { c, a, localCenter } = this.m_sweep;
    place(this.m_xf, c, a, localCenter);
  }

  override synchronizeFixtures(): void {
    if ((this.owesBoxes = skipStep(this))) return;
    const { c0, a0, localCenter } = this.m_sweep;
    place(before, c0, a0, localCenter);
    this.moveBoxes(before, this.m_xf);
    measureLeeway(this);
  }

  /** Brings the boxes of its fixtures up to date, before they are read or what they follow from changes. */
  catchUpBoxes(): void {
    dropLeeway(this);
    if (!this.owesBoxes) return;
    this.owesBoxes = false;
    const [start, end] = [SKIPPED_START, SKIPPED_END].map((at) => {
      const transform = new planck.Transform();
      const [x, y, angle] = this.leeway.slice(at);
      place(transform, new planck.Vec2(x, y), angle, this.m_sweep.localCenter);
      return transform;
    });
    for (let fixture = this.m_fixtureList; fixture; fixture = fixture.m_next) fixture.cover(0, start, end);
  }

  private moveBoxes(from: planck.Transform, to: planck.Transform): void {
    for (let fixture = this.m_fixtureList; fixture; fixture = fixture.m_next) {
      fixture.synchronize(this.m_world.m_broadPhase, from, to);
    }
  }

  override getWorldVector({ x, y }: Point): planck.Vec2 {
    const { s, c } = this.m_xf.q;
    return new planck.Vec2(round(round(c * x) - round(s * y)), round(round(s * x) + round(c * y)));
  }

  override getWorldPoint(point: Point): planck.Vec2 {
    const turned = this.getWorldVector(point);
    return turned.setNum(round(turned.x + this.m_xf.p.x), round(turned.y + this.m_xf.p.y));
  }

  override getLocalVector({ x, y }: Point): planck.Vec2 {
    const { s, c } = this.m_xf.q;
    return new planck.Vec2(round(round(c * x) + round(s * y)), round(round(c * y) - round(s * x)));
  }

  override getLocalPoint({ x, y }: Point): planck.Vec2 {
    return this.getLocalVector({ x: round(x - this.m_xf.p.x), y: round(y - this.m_xf.p.y) });
  }

  override resetMassData(): void {
    this.catchUpBoxes();
    super.resetMassData();
    this.roundMass();
  }

  override setMassData(data: planck.MassData): void {
    this.catchUpBoxes();
    super.setMassData(data);
    this.roundMass();
  }

  private roundMass(): void {
    this.m_mass = round(this.m_mass);
    this.m_I = round(this.m_I);
    this.m_invMass = this.m_mass > 0 ? round(1 / this.m_mass) : 0;
    this.m_invI = this.m_I > 0 ? round(1 / this.m_I) : 0;
  }
}

export class EngineFixture extends planck.Fixture {
  declare readonly m_body: EngineBody;
  declare readonly m_shape: planck.Shape;
  declare readonly m_isSensor: boolean;
  declare readonly m_next: EngineFixture | null;
  declare readonly m_proxies: readonly planck.FixtureProxy[];
  declare m_proxyCount: number;
  /** Of a polygon: the x and y of each corner, and of the normal of the side that starts there. */
  readonly outline: number[] = [];
  /** Of a polygon: how far its farthest corner is from the body's origin. */
  readonly cornerReach: number = 0;

  constructor(
    body: EngineBody,
    shape: planck.Shape,
    density: number,
    readonly owner: Fixture,
  ) {
    super(body, shape, { density, friction: round(0.2) });
    if (!(shape instanceof planck.PolygonShape)) return;
    shape.m_vertices.forEach(({ x, y }, i) => this.outline.push(x, y, shape.m_normals[i].x, shape.m_normals[i].y));
    this.cornerReach = Math.max(...shape.m_vertices.map(({ x, y }) => Math.hypot(x, y)));
  }

  override getMassData(data: planck.MassData): void {
    Object.assign(data, massOf(this.m_shape, this.getDensity()));
  }

  override createProxies(broadPhase: planck.BroadPhase, transform: planck.TransformValue): void {
    this.m_body.catchUpBoxes();
    this.m_proxyCount = this.m_proxies.length;
    for (const proxy of this.m_proxies) {
      emptyBox(proxy.aabb);
      coverShape(proxy.aabb, this.m_shape, transform, proxy.childIndex);
      proxy.proxyId = broadPhase.createProxy(proxy.aabb, proxy);
    }
  }

  override synchronize(broadPhase: planck.BroadPhase, from: planck.TransformValue, to: planck.TransformValue): void {
    moved.setNum(to.p.x - from.p.x, to.p.y - from.p.y);
    for (let child = 0; child < this.m_proxyCount; child++) {
      broadPhase.moveProxy(this.m_proxies[child].proxyId, this.cover(child, from, to), moved);
    }
  }

  /** Sets the box of the shape, or of one edge of a chain, to cover it in both places. */
  cover(child: number, from: planck.TransformValue, to: planck.TransformValue): planck.AABB {
    const { aabb } = this.m_proxies[child];
    emptyBox(aabb);
    coverShape(aabb, this.m_shape, from, child);
    coverShape(aabb, this.m_shape, to, child);
    return aabb;
  }

  override getAABB(child: number): planck.AABB {
    this.m_body.catchUpBoxes();
    return super.getAABB(child);
  }

  /** planck asks the second fixture of a pair about the first. A shared group overrules the game's filter. */
  override shouldCollide(first: EngineFixture): boolean {
    const group = this.getFilterGroupIndex();
    const isDecided = group !== 0 && group === first.getFilterGroupIndex();
    return super.shouldCollide(first) && (isDecided || this.m_body.m_world.listener.filter(first, this));
  }
}
