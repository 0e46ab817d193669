import * as planck from "planck";
import type { Fixture } from "../fixture.js";
import type { EngineBody } from "./body.js";
import { boxAt } from "./bounds.js";
import { NONE } from "./columns.js";
import * as B from "./layout/body.js";
import * as Has from "./layout/contact-flag.js";
import * as S from "./layout/part.js";
import { massOf } from "./mass.js";
import { edgeOf, LINE, writeBends, writeOutline } from "./outline.js";
import { WIDEST_GAP } from "./travel.js";

/** planck's fixture, with a copy of its shape in the world's `PartTable`. */
export class EngineFixture extends planck.Fixture {
  declare readonly m_body: EngineBody;
  declare readonly m_shape: planck.Shape;
  declare readonly m_proxies: readonly planck.FixtureProxy[];
  declare m_proxyCount: number;
  /** The row of the shape, or of each edge of a chain. */
  private readonly parts: number[] = [];

  constructor(
    body: EngineBody,
    shape: planck.Shape,
    density: number,
    readonly owner: Fixture,
  ) {
    super(body, shape, { density, friction: Math.fround(0.2) });
    const { firstPart } = body.table;
    for (let child = shape.getChildCount() - 1; child >= 0; child--) {
      this.parts.push((firstPart[body.row] = body.m_world.parts.add(this, child, firstPart[body.row])));
    }
    this.parts.reverse();
    this.shareShape();
  }

  /** Copies the shape to the table. It must follow each change to the shape. */
  shareShape(): void {
    const { m_body: body } = this;
    const { values, corners } = body.m_world.parts;
    this.parts.forEach((part, child) => {
      corners[part] = writeOutline(values, part * S.SIZE, this.m_shape, child);
      if (corners[part] === LINE) writeBends(values, part * S.SIZE, edgeOf(this.m_shape, child));
      body.set(B.REACH, Math.max(body.get(B.REACH), values[part * S.SIZE + S.REACH]));
    });
    body.table.travel[body.row] += WIDEST_GAP;
  }

  override getMassData(data: planck.MassData): void {
    Object.assign(data, massOf(this.m_shape, this.getDensity()));
  }

  override setSensor(sensor: boolean): void {
    if (sensor === this.isSensor()) return;
    super.setSensor(sensor);
    for (const contact of this.m_body.listContacts()) {
      contact.setFlag(Has.SENSED, contact.fixtureA.isSensor() || contact.fixtureB.isSensor());
    }
  }

  override createProxies(): void {
    const { m_broadPhase: broadPhase } = this.m_body.m_world;
    this.m_proxyCount = this.m_proxies.length;
    this.m_proxies.forEach((proxy, child) => (proxy.proxyId = broadPhase.addPart(this.parts[child], proxy)));
  }

  override destroyProxies(broadPhase: planck.BroadPhase): void {
    super.destroyProxies(broadPhase);
    for (const part of this.parts) this.m_body.m_world.parts.proxy[part] = NONE;
  }

  override getAABB(child: number): planck.AABB {
    return boxAt(this.m_body.m_world.parts.values, this.parts[child] * S.SIZE + S.BOX, new planck.AABB());
  }

  /** planck asks the second fixture of a pair about the first. A shared group overrules the game's filter. */
  override shouldCollide(first: EngineFixture): boolean {
    const group = this.getFilterGroupIndex();
    const isDecided = group !== 0 && group === first.getFilterGroupIndex();
    return super.shouldCollide(first) && (isDecided || this.m_body.m_world.listener.filter(first, this));
  }
}
