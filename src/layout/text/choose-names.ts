import type { Level } from "../../geo/lod/level.ts";
import { stepOfScale } from "../../geo/lod/scale-steps.ts";
import type { Box } from "../../geo/plane/box.ts";
import { padBox } from "../../geo/plane/box.ts";
import type { Basis } from "../../geo/project/azimuthal.ts";
import type { Vector } from "../../geo/sphere/vector.ts";
import { angleBetweenRad, dotAt, toVector } from "../../geo/sphere/vector.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import type { Camera } from "../../view/camera.ts";
import type { Ground } from "./ground-index.ts";
import { axesAt, GroundIndex, groundOf } from "./ground-index.ts";
import type { Placement } from "./placements.ts";
import {
  boxesOf,
  markerBox,
  placementAlong,
  placementsBeside,
  placementsNear,
  placementsWithin,
  uprightAngleRad,
} from "./placements.ts";

/** Other names keep this far from a great city if they can, so that its own name finds room. */
const GREAT_CITY_CLEARANCE_PX = 6;
/** Capitals have this priority or more, and so do other cities of three million people. */
const GREAT_CITY_PRIORITY = PRIORITIES.city + 0.75;
/** A line's name is repeated no nearer than this. */
const REPEAT_DISTANCE_PX = 420;

const choices = new WeakMap<NameLayer, { key: unknown[]; placements: Placement[] }>();

/** Chooses a placement on the sphere for each name that has room, in order of priority. */
export function chooseNames(
  layers: NameLayer[],
  levels: (Level | undefined)[],
  camera: Camera,
): Placement[] {
  const ground = groundOf(camera);
  const step = stepOfScale(camera.projection.pxPerRad);
  const key = [ground.key, ...layers, ...levels];
  let choice = choices.get(layers[0]);
  if (choice?.key.length !== key.length || choice.key.some((part, i) => part !== key[i]))
    choice = { key, placements: placeGreedily(layers, levels, ground, step) };
  choices.set(layers[0], choice);
  return choice.placements;
}

function placeGreedily(
  layers: NameLayer[],
  levels: (Level | undefined)[],
  ground: Ground,
  step: number,
): Placement[] {
  const candidates = layers
    .flatMap((layer, i) =>
      layer
        .namesAt(ground.pxPerRad, step, levels[i])
        .map((name) => ({ layer, name, level: levels[i] })),
    )
    .sort((a, b) => b.name.priority - a.name.priority);
  const [taken, markers, greatCities] = [0, 1, 2].map(() => new GroundIndex<Name>(ground));
  for (const { name } of candidates) {
    if (!name.marker) continue;
    const [axes, box] = [axesAt(name.at, ground), markerBox(name.marker)];
    markers.add(axes, box, name);
    if (name.priority >= GREAT_CITY_PRIORITY)
      greatCities.add(axes, padBox(box, GREAT_CITY_CLEARANCE_PX), name);
  }

  const chosen: Placement[] = [];
  /** Takes the first free placement that covers no marker, or else the one whose markers matter least. */
  const takeBest = (placements: Iterable<Placement>): Placement | undefined => {
    let best: { placement: Placement; axes: Basis; boxes: Box[]; cost: number } | undefined;
    for (const placement of placements) {
      const axes = axesAt(placement.position, ground);
      const boxes = boxesOf(placement, groundAngleRad(placement, axes));
      if (boxes.some((box) => taken.collides(axes, box))) continue;
      // A country's name stays near its middle, even if that costs a town.
      const { name } = placement;
      const spared = name.priority >= PRIORITIES.country ? [greatCities] : [greatCities, markers];
      const covered = spared.flatMap((index) => index.ownersUnder(axes, boxes[0]));
      const cost = Math.max(0, ...covered.map((other) => (other === name ? 0 : other.priority)));
      if (!best || cost < best.cost) best = { placement, axes, boxes, cost };
      if (cost === 0) break;
    }
    if (!best) return undefined;
    for (const box of best.boxes) taken.add(best.axes, box);
    chosen.push(best.placement);
    return best.placement;
  };

  const written = new Map<string, Vector[]>();
  for (const { layer, name, level } of candidates) {
    if (!name.stretches) {
      const placed = takeBest(
        name.marker ? placementsBeside(layer, name) : placementsWithin(layer, name, ground, level),
      );
      // A highlighted place is named even if its capital's name has taken its room.
      if (!placed && Math.floor(name.priority) === PRIORITIES.highlight)
        takeBest(placementsNear(layer, { ...name, marker: undefined }, ground));
    }
    for (const stretch of name.stretches ?? []) {
      const [vector, others] = [toVector(stretch[0]), written.get(name.text) ?? []];
      const isRepeat = others.some(
        (other) => ground.pxPerRad * angleBetweenRad(vector, other) < REPEAT_DISTANCE_PX,
      );
      if (!isRepeat && takeBest([placementAlong(layer, name, stretch)]))
        written.set(name.text, [...others, vector]);
    }
  }
  return chosen;
}

function groundAngleRad({ toward }: Placement, { right, down }: Basis): number {
  const vector = toward && toVector(toward);
  return vector ? uprightAngleRad(dotAt(right, vector, 0), dotAt(down, vector, 0)) : 0;
}
