import { LoveError } from "../core/error.js";
import type { AttributeLayout, Attributes } from "./gpu/attributes.js";
import type { Program } from "./gpu/program.js";
import type { Mesh } from "./mesh.js";
import type { ExtraAttributes } from "./quad-buffer.js";

export interface AttachedAttribute {
  readonly name: string;
  readonly mesh: Mesh;
  readonly layout: AttributeLayout;
  /** 1 if it advances with each instance, and 0 if with each vertex. */
  readonly divisor: number;
  enabled: boolean;
}

/** The attributes that a Mesh or a SpriteBatch draws with, by the names that a shader knows them under. */
export class AttachedAttributes implements ExtraAttributes {
  readonly list: AttachedAttribute[] = [];

  /** The owner's own attributes do not hold it, or it could never be released. */
  constructor(private readonly owner: object) {}

  find(name: string): AttachedAttribute | undefined {
    for (let i = 0; i < this.list.length; i++) if (this.list[i].name === name) return this.list[i];
    return undefined;
  }

  attach(name: string, mesh: Mesh, nameInMesh: string, divisor: number): void {
    const layout = mesh.vertices.named(nameInMesh);
    if (!layout) throw new LoveError(`The specified mesh does not have a vertex attribute named '${nameInMesh}'`);
    const enabled = this.find(name)?.enabled ?? true;
    if (mesh !== this.owner) mesh.hold();
    this.detach(name);
    this.list.push({ name, mesh, layout, divisor, enabled });
  }

  detach(name: string): void {
    const found = this.find(name);
    if (!found) return;
    this.list.splice(this.list.indexOf(found), 1);
    if (found.mesh !== this.owner) found.mesh.drop();
  }

  detachAll(): void {
    while (this.list.length > 0) this.detach(this.list[0].name);
  }

  point(attributes: Attributes, program: Program, firstVertex: number): void {
    for (let i = 0; i < this.list.length; i++) {
      const { name, mesh, layout, divisor, enabled } = this.list[i];
      const location = enabled ? program.attributeLocation(name) : -1;
      if (location >= 0) attributes.point(location, mesh.vertices.buffer, layout, firstVertex, divisor);
    }
  }
}
