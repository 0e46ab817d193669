import { Data } from "../core/data.js";
import { LoveError } from "../core/error.js";
import type { Index, Integer, Multiple } from "../core/types.js";
import { type AttachedAttribute, AttachedAttributes } from "./attached-attributes.js";
import { flushBatch } from "./batcher.js";
import { DrawRange } from "./draw-range.js";
import { Drawable, releasedError } from "./drawable.js";
import { prepareDraw, programFor } from "./gpu/pipeline.js";
import { drawIndexed, drawVertices } from "./gpu/primitives.js";
import { freeWhenCollected } from "./gpu/resource.js";
import type { Matrix } from "./matrix.js";
import { exchange, state } from "./state.js";
import type { Texture } from "./texture.js";
import type { IndexDataType, MeshDrawMode, VertexAttributeStep } from "./types.js";
import { VertexMap } from "./vertex-map.js";
import type { Vertex, VertexAttribute, VertexStore } from "./vertex-store.js";

/** Triangles or points with vertices of the game's own. Vertices and attributes count from 0. */
export class Mesh extends Drawable {
  static override readonly typeName: string = "Mesh";

  private readonly attributes: AttachedAttributes = new AttachedAttributes(this);
  private readonly range = new DrawRange();
  private texture: Texture | undefined = undefined;
  private map: VertexMap | undefined = undefined;
  private usesMap = false;

  /** @internal */
  constructor(
    /** @internal */
    readonly vertices: VertexStore,
    private mode: MeshDrawMode,
  ) {
    super();
    for (const [name] of vertices.format) this.attributes.attach(name, this, name, 0);
    freeWhenCollected(this, vertices.buffer);
  }

  /** @internal */
  draw(local: Matrix): void {
    this.drawInstanced(1, local);
  }

  /** @internal */
  drawInstanced(instances: number, local: Matrix): void {
    if (this.released) throw releasedError();
    if (instances <= 0) return;
    flushBatch();
    const { texture, mode, range } = this;
    const program = programFor(texture);
    if (!this.attributes.find("VertexPosition")?.enabled) {
      throw new LoveError("Mesh must have an enabled VertexPosition attribute to be drawn.");
    }
    const pointers = prepareDraw(program, texture, local, state.cullMode);
    this.attributes.point(pointers, program, 0);
    pointers.commit();
    const map = this.usesMap && this.map!.values.length > 0 ? this.map : undefined;
    const total = map ? map.values.length : this.vertices.count;
    if (map) drawIndexed(mode, map.buffer, map.values, range.firstOf(total), range.countOf(total), instances);
    else drawVertices(mode, range.firstOf(total), range.countOf(total), instances);
  }

  /** Replaces vertices from `start` on, from a list or from bytes in the mesh's format. `count` limits how many. */
  setVertices(vertices: Data | readonly Vertex[], start: Index = 0, count?: Integer): void {
    const store = this.vertices;
    if (vertices instanceof Data) {
      const size = this.checkSpan(start, count, undefined) * store.stride;
      return store.writeBytes(start, vertices.bytes.subarray(0, size));
    }
    const size = this.checkSpan(start, count, vertices.length);
    for (let i = 0; i < size; i++) store.writeVertex(start + i, vertices[i]);
  }

  /** @internal How many vertices `setVertices` replaces, when `offered` are on offer. */
  checkSpan(start: Index, count: number | undefined, offered: number | undefined): number {
    const total = this.vertices.count;
    if (count !== undefined && count <= 0) throw new LoveError("Vertex count must be greater than 0.");
    if (!(start >= 0 && start < total))
      throw new LoveError(`Invalid vertex start index (must be between 1 and ${total})`);
    const size = Math.min(count ?? offered ?? total - start, offered ?? Infinity);
    if (start + size > total) throw new LoveError(`Too many vertices (expected at most ${total - start}, got ${size})`);
    return size;
  }

  /** Replaces a vertex with a list of all its components. */
  setVertex(index: Index, vertex: Vertex): void;
  /** Replaces all components of a vertex. */
  setVertex(index: Index, ...components: number[]): void;
  setVertex(index: Index, ...values: (number | Vertex)[]): void {
    this.vertices.writeVertex(index, typeof values[0] === "object" ? values[0] : (values as Vertex));
  }

  /** All components of a vertex. */
  getVertex(index: Index): Multiple<number> {
    const values: number[] = [];
    for (const layout of this.vertices.layouts) this.vertices.read(index, layout, values);
    return values;
  }

  /** Replaces one attribute of a vertex, given by its position in the format. */
  setVertexAttribute(index: Index, attribute: Index, ...components: number[]): void {
    this.vertices.write(index, this.vertices.layoutAt(attribute), components, 0);
  }

  /** The components of one attribute of a vertex, given by its position in the format. */
  getVertexAttribute(index: Index, attribute: Index): Multiple<number> {
    return this.vertices.read(index, this.vertices.layoutAt(attribute), []);
  }

  /** The number of vertices. */
  getVertexCount(): Integer {
    return this.vertices.count;
  }

  /** The attributes that each vertex has. */
  getVertexFormat(): VertexAttribute[] {
    return this.vertices.format.map((attribute) => [...attribute]);
  }

  /** Switches an attribute on or off. One that is off has a constant value: white for colours, otherwise zero. */
  setAttributeEnabled(name: string, enable: boolean): void {
    this.attribute(name).enabled = enable;
  }

  /** Whether an attribute is used in drawing. */
  isAttributeEnabled(name: string): boolean {
    return this.attribute(name).enabled;
  }

  /** Draws with the attribute `nameInMesh` of another mesh, under `name`. */
  attachAttribute(name: string, mesh: Mesh, step: VertexAttributeStep = "pervertex", nameInMesh: string = name): void {
    if (mesh !== this && mesh.attributes.list.some((attached) => attached.mesh !== mesh)) {
      throw new LoveError("Cannot attach a Mesh which has attached Meshes of its own.");
    }
    this.attributes.attach(name, mesh, nameInMesh, step === "perinstance" ? 1 : 0);
  }

  /** Stops drawing with another mesh's attribute, and tells whether there was one. */
  detachAttribute(name: string): boolean {
    if ((this.attributes.find(name)?.mesh ?? this) === this) return false;
    this.attributes.detach(name);
    if (this.vertices.named(name)) this.attributes.attach(name, this, name, 0);
    return true;
  }

  /** Sends changed vertices to the GPU now, rather than when the mesh is drawn. */
  flush(): void {
    this.vertices.buffer.upload();
  }

  /** Sets the order in which vertices are drawn, which may repeat them. With no list, they are drawn as they come. */
  setVertexMap(map?: readonly Index[]): void;
  /** Sets the order in which vertices are drawn from packed numbers, each counted from 0. */
  setVertexMap(data: Data, type: IndexDataType, count?: Integer): void;
  setVertexMap(source?: readonly Index[] | Data, type?: IndexDataType, count?: Integer): void {
    if (source && !this.map) {
      this.map = new VertexMap(this.vertices.usage);
      freeWhenCollected(this, this.map.buffer);
    }
    if (source instanceof Data) this.map!.setBytes(source.bytes, type!, count);
    else if (source) this.map!.setList(source, this.vertices.count);
    this.usesMap = source !== undefined;
  }

  /** The order in which vertices are drawn, if one was set. */
  getVertexMap(): Index[] | undefined {
    return this.usesMap ? Array.from(this.map!.values) : undefined;
  }

  /** Sets the texture that covers the mesh, or with none removes it. */
  setTexture(texture?: Texture): void {
    this.texture = exchange(this.texture, texture);
  }

  /** The texture that covers the mesh, if any. */
  getTexture(): Texture | undefined {
    return this.texture;
  }

  /** Sets how the vertices join up. */
  setDrawMode(mode: MeshDrawMode): void {
    this.mode = mode;
  }

  /** How the vertices join up. */
  getDrawMode(): MeshDrawMode {
    return this.mode;
  }

  /** Draws all of the mesh again. */
  setDrawRange(): void;
  /** Draws only `count` vertices, or entries of the vertex map, from `start` on. */
  setDrawRange(start: Index, count: Integer): void;
  setDrawRange(start?: Index, count = 0): void {
    this.range.set(start, count);
  }

  /** The part that is drawn, if one was set. */
  getDrawRange(): [start: Index, count: Integer] | undefined {
    return this.range.get();
  }

  private attribute(name: string): AttachedAttribute {
    const found = this.attributes.find(name);
    if (!found) throw new LoveError(`Mesh does not have an attached vertex attribute named '${name}'`);
    return found;
  }

  protected override dispose(): void {
    this.vertices.buffer.free();
    this.map?.buffer.free();
    this.attributes.detachAll();
    this.setTexture();
  }
}
