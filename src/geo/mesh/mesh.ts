import { countingSort } from "../../arrays/counting-sort.ts";
import { GrowableArray } from "../../arrays/growable-array.ts";
import { type Level, spanPoints } from "../lod/level.ts";
import { boundingCap, type Caps } from "../sphere/cap.ts";
import { quantizeVectors } from "../sphere/grid.ts";
import { MAX_TRIANGLE_SPAN, spansMeridians } from "../sphere/polar.ts";
import { hilbertOrder } from "../sphere/spatial-order.ts";
import { distancesAlong } from "../sphere/vector.ts";
import { ARC_CLASSES, arcFeatures } from "../topology/topology.ts";
import { triangulate } from "./triangulate.ts";

/** A mesh lists its triangles in spatial order, so that the visible ones form a few ranges. */
export interface Mesh {
  /** The attributes are interleaved 32-bit words. `fillMesh` and `lineMesh` give the layouts. */
  vertices: Int32Array;
  indices: Uint32Array;
  /** This holds where each batch of neighbouring triangles starts in `indices`. */
  batchStarts: Uint32Array;
  batchCaps: Caps;
  /** In a line mesh, this holds the `ArcClass` of each batch. The batches of a class are consecutive. */
  batchClasses: Uint8Array;
}

export interface Meshes {
  fill: Mesh;
  line: Mesh;
}

/**
 * A batch is small enough that little is drawn outside the viewport, and large enough that every
 * batch can be tested for culling in every frame.
 */
const BATCH_TRIANGLES = 64;

/** A coarse mesh has smaller batches, since each of its triangles covers more ground. */
const COARSE_BATCH_TRIANGLES = 24;
const MIN_COARSE_EDGE_RAD = 0.05;

/** With more lines than this, culling matters more than which line lies on top. */
const MAX_ORDERED_LINES = 20_000;

export function buildMeshes(level: Level): Meshes {
  return { fill: fillMesh(level), line: lineMesh(level) };
}

/**
 * Builds the fill mesh. A vertex holds its grid longitude and latitude, then its feature as a
 * float.
 */
function fillMesh(level: Level): Mesh {
  const triangles = triangulate(level);
  const [vectors, corners] = [triangles.vectors.view(), triangles.indices.view()];
  const points = quantizeVectors(vectors);
  const vertices = new Int32Array(vectors.length);
  const floats = new Float32Array(vertices.buffer);
  const indices = new Uint32Array(corners.length);
  // Vertices are renumbered in order of use, which keeps those of a batch together in memory.
  const renumbered = new Int32Array(vectors.length / 3).fill(-1);
  const spatial = hilbertOrder(triangleCenters(corners, vectors), 3);
  const featureOf = (triangle: number): number => triangles.features.items[corners[3 * triangle]];
  const order = level.overlaps ? countingSort(spatial, featureOf, level.featureCount) : spatial;
  const batches = new Batches(level);
  for (let i = 0, vertexCount = 0; i < indices.length; i++) {
    const corner = corners[3 * order[(i / 3) | 0] + (i % 3)];
    if (renumbered[corner] < 0) {
      vertices[3 * vertexCount] = points[2 * corner];
      vertices[3 * vertexCount + 1] = points[2 * corner + 1];
      floats[3 * vertexCount + 2] = triangles.features.items[corner];
      renumbered[corner] = vertexCount++;
    }
    indices[i] = renumbered[corner];
    batches.cover(vectors, corner);
    if (i % 3 === 2) batches.endIfFull(i + 1);
  }
  return { vertices, indices, ...batches.finish(indices.length) };
}

function triangleCenters(corners: Uint32Array, vectors: Float64Array): Float64Array {
  const centers = new Float64Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      centers[i + axis] =
        vectors[3 * corners[i] + axis] +
        vectors[3 * corners[i + 1] + axis] +
        vectors[3 * corners[i + 2] + axis];
    }
  }
  return centers;
}

/**
 * Builds the line mesh. One triangle covers each edge, so the edge's first point is written three
 * times, once for each corner. The shader reads the edge's other end three vertices later. A vertex
 * holds its grid longitude and latitude, then three floats: `4 × feature + corner`, the feature
 * on the other side, and the distance along the arc.
 */
function lineMesh(level: Level): Mesh {
  const { points, spanStarts, spanCaps, vectors } = level;
  const spanCount = spanCaps.length / 4;
  const spanArcs = new Uint32Array(spanCount);
  for (let arc = 0; arc + 1 < spanStarts.length; arc++) {
    spanArcs.fill(arc, spanStarts[arc], spanStarts[arc + 1]);
  }
  const edgeCount = points.length / 2 - (spanStarts.length - 1);
  const vertices = new Int32Array(15 * (edgeCount + spanCount));
  const floats = new Float32Array(vertices.buffer);
  const indices = new Uint32Array(3 * edgeCount);
  const features = arcFeatures(level);
  const distances = distancesAlong(vectors, level.arcStarts);
  const batches = new Batches(level);
  let [vertex, indexCount] = [0, 0];
  // Borders go first, class by class, and the class of the lines comes last so that each class is in one
  // piece. Lines can cross, so they go in the order of their features.
  const classCount = Object.keys(ARC_CLASSES).length;
  const drawOrder = new Uint32Array(spanStarts.length).map(
    (_, arc) => classCount - 1 - (level.arcClasses?.[arc] ?? ARC_CLASSES.edge),
  );
  if (level.lineArcs.length <= MAX_ORDERED_LINES)
    level.lineArcs.forEach((arc, line) => {
      // A speck is too small to cross anything.
      if (
        spanCaps[4 * spanStarts[arc] + 3] > level.maxEdgeRad ** 2 ||
        level.polygonFeatures.length === 0
      )
        drawOrder[arc] = classCount + level.lineFeatures[line];
    });
  const drawOrderOf = (span: number): number => drawOrder[spanArcs[span]];
  const keyCount = classCount + level.featureCount;
  for (const span of countingSort(hilbertOrder(spanCaps, 4), drawOrderOf, keyCount)) {
    const arc = spanArcs[span];
    batches.startClass(level.arcClasses?.[arc] ?? ARC_CLASSES.edge, indexCount);
    const [first, last] = spanPoints(level, arc, span);
    for (let point = first; point <= last; point++) {
      const hasEdge =
        point < last &&
        !spansMeridians(vectors, 3 * point, vectors, 3 * point + 3, MAX_TRIANGLE_SPAN);
      for (let corner = 0; corner < 3; corner++, vertex++) {
        if (hasEdge) indices[indexCount++] = vertex;
        vertices[5 * vertex] = points[2 * point];
        vertices[5 * vertex + 1] = points[2 * point + 1];
        floats[5 * vertex + 2] = 4 * features[2 * arc] + corner;
        floats[5 * vertex + 3] = features[2 * arc + 1];
        floats[5 * vertex + 4] = distances[point];
      }
      batches.cover(vectors, point);
    }
    batches.endIfFull(indexCount);
  }
  return { vertices, indices, ...batches.finish(indexCount) };
}

/** Groups consecutive triangles into batches, and computes the bounding cap of each batch. */
class Batches {
  private readonly starts = [0];
  private readonly caps: number[] = [];
  private readonly classes: number[] = [];
  private arcClass: number = ARC_CLASSES.edge;
  private readonly covered = new GrowableArray(new Float64Array(1024));

  private readonly size: number;

  constructor({ maxEdgeRad }: Level) {
    this.size = maxEdgeRad > MIN_COARSE_EDGE_RAD ? COARSE_BATCH_TRIANGLES : BATCH_TRIANGLES;
  }

  cover(vectors: Float64Array, index: number): void {
    this.covered.addThree(vectors[3 * index], vectors[3 * index + 1], vectors[3 * index + 2]);
  }

  /** Ends the batch if the triangles that follow are of another class. */
  startClass(arcClass: number, indexCount: number): void {
    if (arcClass !== this.arcClass && this.covered.length > 0) this.end(indexCount);
    this.arcClass = arcClass;
  }

  endIfFull(indexCount: number): void {
    if (indexCount - this.starts[this.starts.length - 1] >= 3 * this.size) this.end(indexCount);
  }

  finish(indexCount: number): Omit<Mesh, "vertices" | "indices"> {
    if (this.covered.length > 0) this.end(indexCount);
    return {
      batchStarts: new Uint32Array(this.starts),
      batchCaps: new Float64Array(this.caps),
      batchClasses: new Uint8Array(this.classes),
    };
  }

  private end(indexCount: number): void {
    this.starts.push(indexCount);
    this.classes.push(this.arcClass);
    this.caps.push(...boundingCap(this.covered.view()));
    this.covered.length = 0;
  }
}
