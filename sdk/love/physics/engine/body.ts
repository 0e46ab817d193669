import * as planck from "planck";
import type { Body } from "../body.js";
import type { Point } from "../meter.js";
import type { BodyTable } from "./body-table.js";
import { NONE } from "./columns.js";
import { contactAt } from "./contact-table.js";
import type { EngineContact } from "./contact.js";
import type { EngineFixture } from "./fixture.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import { placeStart, startPathHere } from "./path.js";
import { measureTravel } from "./travel.js";
import { RotationView, SweepView, VectorView } from "./views.js";
import type { EngineWorld } from "./world.js";

const round = Math.fround;

interface ContactEdge {
  contact: EngineContact;
  other: EngineBody;
  next: ContactEdge | null;
}

/** planck's body, with the rules of the Box2D that LÖVE 11 has, and its motion in the world's `BodyTable`. */
export class EngineBody extends planck.Body {
  // What planck has but does not declare.
  declare readonly m_world: EngineWorld;
  declare readonly m_next: EngineBody | null;
  declare readonly m_jointList: planck.JointEdge | null;
  declare readonly m_xf: planck.Transform;
  declare readonly m_sweep: planck.Sweep;
  declare readonly m_linearVelocity: planck.Vec2;
  declare readonly m_force: planck.Vec2;
  declare readonly c_position: { c: planck.Vec2; a: number };
  declare readonly c_velocity: { v: planck.Vec2; w: number };
  declare m_mass: number;
  declare m_invMass: number;
  declare m_I: number;
  declare m_invI: number;
  declare _addFixture: (fixture: planck.Fixture) => void;

  /** Unset while planck's constructor runs, whose values are those of a new row. */
  readonly table: BodyTable;
  readonly row: number;

  constructor(
    world: EngineWorld,
    { x, y }: Point,
    type: planck.BodyType,
    /** Absent for the hidden body that mouse joints pull from. */
    readonly owner?: Body,
  ) {
    // @ts-expect-error The constructor's parameters are not declared.
    super(world, { type });
    const table = (this.table = world.bodies);
    const at = (this.row = table.add(this)) * B.SIZE;
    const p = new VectorView(table, at + B.ORIGIN_X);
    this.m_xf = { p, q: new RotationView(table, at) } as unknown as planck.Transform;
    this.m_sweep = new SweepView(table, at) as unknown as planck.Sweep;
    this.m_linearVelocity = new VectorView(table, at + B.VX) as unknown as planck.Vec2;
    this.m_force = new VectorView(table, at + B.FORCE_X) as unknown as planck.Vec2;
    this.shareSettings();
    this.moveTo(x, y, 0);
  }

  /** One of the values of its row. */
  get(field: number): number {
    return this.table.values[this.row * B.SIZE + field];
  }

  set(field: number, value: number): void {
    if (this.table as BodyTable | undefined) this.table.values[this.row * B.SIZE + field] = value;
  }

  get m_angularVelocity(): number {
    return this.get(B.SPIN);
  }

  set m_angularVelocity(value: number) {
    this.set(B.SPIN, value);
  }

  get m_torque(): number {
    return this.get(B.TORQUE);
  }

  set m_torque(value: number) {
    this.set(B.TORQUE, value);
  }

  get m_awakeFlag(): boolean {
    return (this.table.flags[this.row] & Is.AWAKE) !== 0;
  }

  set m_awakeFlag(_: boolean) {
    // Only planck's constructor sets it.
  }

  /** Its contacts as they are now, linked as planck expects them. */
  get m_contactList(): ContactEdge | null {
    return this.listContacts().reduceRight<ContactEdge | null>((next, contact) => {
      const { m_body: bodyA } = contact.fixtureA;
      return { contact, other: bodyA === this ? contact.fixtureB.m_body : bodyA, next };
    }, null);
  }

  set m_contactList(_: ContactEdge | null) {
    // planck sets it as it destroys the contacts, which already takes them off the list.
  }

  /** Newest first. */
  listContacts(): EngineContact[] {
    const { ints } = this.m_world.contacts;
    const contacts: EngineContact[] = [];
    for (let end = this.table.firstEnd[this.row]; end !== NONE; end = ints[end + C.NEXT]) {
      contacts.push(this.m_world.handleOf(contactAt(end)));
    }
    return contacts;
  }

  /** Copies to the table what the game has set, and a step only reads. It must follow each change to any of it. */
  shareSettings(): void {
    const { table, row } = this;
    const flags =
      (this.isStatic() ? 0 : Is.MOBILE) |
      (this.isDynamic() ? Is.DYNAMIC : 0) |
      (this.isBullet() ? Is.BULLET : 0) |
      (this.isActive() ? Is.ACTIVE : 0) |
      (this.isSleepingAllowed() ? Is.MAY_SLEEP : 0);
    if ((flags ^ table.flags[row]) & Is.MOBILE) table.isMobileStale = true;
    if ((flags ^ table.flags[row]) & Is.BULLET) table.bulletChanges++;
    table.flags[row] = flags | (table.flags[row] & (Is.AWAKE | Is.JOINTED | Is.IN_ISLAND));
    this.set(B.INVERSE_MASS, this.m_invMass);
    this.set(B.INVERSE_INERTIA, this.m_invI);
    this.set(B.CENTER_X, this.getLocalCenter().x);
    this.set(B.CENTER_Y, this.getLocalCenter().y);
    this.set(B.GRAVITY_SCALE, this.getGravityScale());
    this.set(B.LINEAR_DAMPING, this.getLinearDamping());
    this.set(B.ANGULAR_DAMPING, this.getAngularDamping());
  }

  override setBullet(bullet: boolean): void {
    super.setBullet(bullet);
    this.shareSettings();
  }

  override setActive(active: boolean): void {
    super.setActive(active);
    this.shareSettings();
  }

  override setSleepingAllowed(allowed: boolean): void {
    super.setSleepingAllowed(allowed);
    this.shareSettings();
  }

  override setGravityScale(scale: number): void {
    super.setGravityScale(scale);
    this.shareSettings();
  }

  override setLinearDamping(damping: number): void {
    super.setLinearDamping(damping);
    this.shareSettings();
  }

  override setAngularDamping(damping: number): void {
    super.setAngularDamping(damping);
    this.shareSettings();
  }

  override setAwake(awake: boolean): void {
    if (awake) this.table.wake(this.row);
    else this.table.putToSleep(this.row);
  }

  override destroyFixture(fixture: EngineFixture): void {
    super.destroyFixture(fixture);
    this.removeParts(fixture);
  }

  /** Those of one fixture, or of all. */
  removeParts(fixture?: EngineFixture): void {
    const { firstPart } = this.table;
    firstPart[this.row] = this.m_world.parts.removeFrom(firstPart[this.row], fixture);
  }

  /** Unlike planck's `setTransform`, this neither wakes the body nor wraps its angle. */
  moveTo(x: number, y: number, angle: number): void {
    const { values } = this.table;
    const at = this.row * B.SIZE;
    values[at + B.COS] = round(Math.cos(angle));
    values[at + B.SIN] = round(Math.sin(angle));
    values[at + B.ORIGIN_X] = x;
    values[at + B.ORIGIN_Y] = y;
    const center = this.getWorldPoint(this.getLocalCenter());
    values[at + B.X] = center.x;
    values[at + B.Y] = center.y;
    values[at + B.ANGLE] = angle;
    startPathHere(values, at);
    for (let i = 0; i < 4; i++) values[at + B.START_POSE + i] = values[at + B.COS + i];
    measureTravel(this.table, this.row);
    this.m_world.m_broadPhase.followBody(this.row);
  }

  override synchronizeFixtures(): void {
    placeStart(this.table.values, this.row * B.SIZE);
    this.m_world.m_broadPhase.followBody(this.row);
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
    super.resetMassData();
    this.roundMass();
  }

  override setMassData(data: planck.MassData): void {
    super.setMassData(data);
    this.roundMass();
  }

  private roundMass(): void {
    this.m_mass = round(this.m_mass);
    this.m_I = round(this.m_I);
    this.m_invMass = this.m_mass > 0 ? round(1 / this.m_mass) : 0;
    this.m_invI = this.m_I > 0 ? round(1 / this.m_I) : 0;
    this.shareSettings();
  }
}
