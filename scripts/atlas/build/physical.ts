import { prepareLevel } from "../../../src/geo/lod/level.ts";
import { scaleOfStep } from "../../../src/geo/lod/scale-steps.ts";
import { featureAt } from "../../../src/geo/measure/contains.ts";
import { gridLonLat } from "../../../src/geo/sphere/grid.ts";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import { angleBetweenRad, interpolateEdge, toVector } from "../../../src/geo/sphere/vector.ts";
import type { Chunk } from "../../../src/geo/topology/chunk.ts";
import { partsOf } from "../../../src/geo/topology/chunk.ts";
import type { Named } from "../source.ts";
import { readGeometry, readTable } from "../source.ts";
import { pathsOf } from "./bounds.ts";
import { measure, orderBySteps, renumber, runsOf, stepOfSize } from "./features.ts";
import type { Layer } from "./levels.ts";
import { LARGE_CHUNKS, writeLevels } from "./levels.ts";
import { writeModule } from "./output.ts";
import { straightStretches } from "./stretches.ts";

/** A lake or a glacier appears when it is this large on the screen. */
const MIN_LAKE_PX = 4.5;
const MIN_ICE_PX = 4;
const MIN_SEA_PX = 25;
/** The seas are never drawn, so their outlines need only say where their names can go. */
const SEA_COARSENESS = 16;
/** Ice is a tint with no outline, in which an error of one pixel does not show. */
const ICE_COARSENESS = 2;
const SEA_CLEARANCE_RATIO = 4.5;

/** Writes the lakes, the rivers, the ice and the seas. It returns the names in their final order. */
export function buildPhysical(): Record<"lakes" | "rivers" | "seas", Named[]> {
  buildIce();
  return { lakes: buildLakes(), rivers: buildRivers(), seas: buildSeas() };
}

function writeRanked(layer: Layer & { firstSteps: number[] }): void {
  writeModule(layer.name, "RankedIndex", {
    featureCount: layer.chunk.featureCount,
    firstSteps: runsOf(layer.firstSteps),
    levels: writeLevels({ firstFullLevel: 4, ...layer }),
  });
}

function buildLakes(): Named[] {
  const [source, lakes] = [readGeometry("lakes"), readTable("lakes")];
  const measures = measure(source);
  const steps = measures.map(({ sizeRad }) => stepOfSize(sizeRad, MIN_LAKE_PX));
  const { order, featureMap } = orderBySteps(steps);
  writeRanked({
    name: "lakes",
    chunkRatio: LARGE_CHUNKS,
    chunk: renumber(source, featureMap),
    firstSteps: order.map((lake) => steps[lake]),
    recordOf: (feature) => ({ name: lakes[order[feature]].name, ...measures[order[feature]] }),
  });
  return order.map((lake) => lakes[lake]);
}

/** The glaciers have no names, so all that appear at one step are one feature. */
function buildIce(): void {
  const source = readGeometry("ice");
  const steps = measure(source).map(({ sizeRad }) => stepOfSize(sizeRad, MIN_ICE_PX));
  const firstSteps = [...new Set(steps)].sort((a, b) => a - b);
  writeRanked({
    name: "ice",
    coarseness: ICE_COARSENESS,
    chunk: renumber(
      source,
      steps.map((step) => firstSteps.indexOf(step)),
    ),
    firstSteps,
  });
}

function buildRivers(): Named[] {
  const rivers = readTable("rivers").map((river) => ({
    ...river,
    name: river.name
      .replace(/ River$/, "")
      .replace(/^(Yellow|Red|Orange|Green|White|Black|Pearl)$/, "$1 River"),
  }));
  // A web map at zoom z is at step 2z + 10.7.
  const steps = rivers.map(({ minZoom }) => Math.round(2 * minZoom + 10));
  const { order, featureMap } = orderBySteps(steps);
  const chunk = renumber(readGeometry("rivers"), featureMap, order.length);
  // A river's line runs on through lakes, where its name would be wrong.
  const lakes = prepareLevel(readGeometry("lakes"), 0);
  const isOnLand = ([from, to]: [LonLat, LonLat]): boolean =>
    [0.1, 0.5, 0.9].every(
      (t) => featureAt(lakes, interpolateEdge(toVector(from), toVector(to), t)) < 0,
    );
  writeRanked({
    name: "rivers",
    firstFullLevel: 5,
    chunk,
    firstSteps: order.map((river) => steps[river]),
    recordOf: (feature, level) => ({
      name: rivers[order[feature]].name,
      stretches: straightStretches(
        level.chunk,
        feature,
        scaleOfStep(Math.min(level.lastStep, 29)),
      ).filter(isOnLand),
    }),
  });
  return order.map((river) => rivers[river]);
}

/** The Southern Ocean is a thin ring, and the middle that is found for it lies on the ice. */
const SEA_POSITIONS: Record<string, LonLat> = { "Southern Ocean": [20, -63] };

function buildSeas(): Named[] {
  const [chunk, seas] = [readGeometry("seas"), readTable("seas")];
  // A sea that is full of islands has less room for its name than its area suggests.
  const measures = measure(chunk).map((own, sea) => {
    const at = SEA_POSITIONS[seas[sea].name] ?? own.at;
    const roomRad = Number((SEA_CLEARANCE_RATIO * clearanceRad(chunk, sea, at)).toPrecision(2));
    return { at, sizeRad: Math.min(own.sizeRad, roomRad) };
  });
  const levels = writeLevels({
    name: "seas",
    chunk,
    firstSteps: measures.map(({ sizeRad }) => stepOfSize(sizeRad, MIN_SEA_PX)),
    coarseness: SEA_COARSENESS,
    chunkRatio: 0.4,
    recordOf: (feature) => ({ name: seas[feature].name, ...measures[feature] }),
  });
  writeModule("seas", "AtlasIndex", { featureCount: seas.length, levels });
  return seas;
}

/** Returns the distance from a position to the nearest point of a feature's outline. */
function clearanceRad(chunk: Chunk, feature: number, position: LonLat): number {
  const vector = toVector(position);
  return partsOf(chunk)
    .filter((part) => part.feature === feature)
    .flatMap((part) => pathsOf(part).flat())
    .reduce(
      (least, point) =>
        Math.min(least, angleBetweenRad(vector, toVector(gridLonLat(chunk.points, point)))),
      Math.PI,
    );
}
