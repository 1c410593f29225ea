import type { Element } from "@xmldom/xmldom";
import { boundingBox } from "../../geo/plane/box.ts";
import { nestRings } from "../../geo/plane/nest.ts";
import { ringArea } from "../../geo/plane/ring.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { contentsOfFeatures } from "../maps/feature-sink.ts";
import { parseXml } from "../maps/parse-xml.ts";
import { labelShapes } from "../maps/svg-names.ts";
import { lengthOf } from "../maps/svg-outline.ts";
import { type SvgShape, shapesOf, viewBoxOf } from "../maps/svg-shapes.ts";
import type { FileInput } from "../options.ts";

const WORLD_BOUNDS = [-180, -90, 180, 90];

/** Reads an equirectangular map. Its frame is the whole world, unless `bounds` is given. */
function read(input: FileInput): Contents {
  const { document, encoding } = parseXml(input);
  const [x, y, width, height] = frameOf(document.documentElement as Element);
  const bounds = input.options.bounds ?? WORLD_BOUNDS;
  const [west, south, east, north] = bounds;
  const toDegrees = `translate(${west},${north}) scale(${(east - west) / width},${(south - north) / height}) translate(${-x},${-y})`;
  const shapes = shapesOf(document, toDegrees, [width, height]).filter(
    (shape) => !isBackground(shape, bounds),
  );
  if (shapes.length === 0) throw new Error("this SVG has no shapes to make a map of.");

  const contents = contentsOfFeatures("SVG", featuresOf(shapes), input.options);
  if (!input.options.bounds && Math.abs(width / height - 2) > 0.02) {
    contents.notes.push(
      `Its frame is ${width} by ${height}, but a whole equirectangular world is twice as wide as it is high. If it shows less, give the option "bounds". If it is in another projection, its shapes will be misplaced.`,
    );
  }
  if (!input.options.bounds && shapes.some(isRoundedWorld)) contents.notes.push(ROUNDED_WORLD_NOTE);
  return { ...contents, reading: { encoding } };
}

function frameOf(root: Element): number[] {
  const frame = viewBoxOf(root) ?? [0, 0, lengthOf(root, "width"), lengthOf(root, "height")];
  if (frame[2] > 0 && frame[3] > 0) return frame;
  throw new Error("this SVG has no viewBox, width or height to tell where the world's edges are.");
}

/** Returns whether a shape is a rectangle that covers the frame, such as the sea or a border. */
function isBackground({ subpaths }: SvgShape, [west, south, east, north]: number[]): boolean {
  const [left, bottom, right, top] = boundingBox(subpaths[0]);
  const coversFrame = right - left > 0.97 * (east - west) && top - bottom > 0.97 * (north - south);
  return (
    subpaths.length === 1 &&
    coversFrame &&
    ringArea(subpaths[0]) > 0.98 * (right - left) * (top - bottom)
  );
}

const ROUNDED_WORLD_NOTE =
  "Its world has a rounded outline, so it seems to be in a projection such as Robinson or Mollweide. It is read as equirectangular, which misplaces its shapes. Use a map in longitude and latitude instead.";

/** Returns whether a shape spans the frame but leaves its corners empty, as the sea of most world maps does. */
function isRoundedWorld({ subpaths: [outline] }: SvgShape): boolean {
  const [left, bottom, right, top] = boundingBox(outline);
  const coverage = ringArea(outline) / ((right - left) * (top - bottom));
  return right - left > 330 && top - bottom > 160 && coverage > 0.6 && coverage < 0.98;
}

/** Merges shapes with the same label and colour into one feature, wherever they are in the file. */
function featuresOf(shapes: SvgShape[]): unknown[] {
  const features = new Map<string, { properties: object; geometries: object[] }>();
  labelShapes(shapes).forEach((label, i) => {
    const { style, subpaths, lineage } = shapes[i];
    const isLabelled = Object.values(label).some(Boolean);
    // An outline map leaves its countries unfilled.
    const isClosed = subpaths.every((path) => path[0] === path.at(-2) && path[1] === path.at(-1));
    const isLine =
      lineage[0].localName === "line" || (style.fill === "none" && !(isClosed && isLabelled));
    const paint = isLine ? style.stroke : style.fill;
    const color = paint?.toLowerCase() === "currentcolor" ? style.color : paint;
    const properties = {
      ...label,
      [isLine ? "stroke" : "fill"]: /^(none|url)/.test(color ?? "") ? undefined : color,
    };

    const key = isLabelled ? JSON.stringify(properties) : String(i);
    const feature = features.get(key) ?? { properties, geometries: [] };
    features.set(key, feature);
    feature.geometries.push(
      isLine
        ? { type: "MultiLineString", coordinates: subpaths.map(positionsOf) }
        : {
            type: "MultiPolygon",
            coordinates: nestRings(subpaths.filter((ring) => ring.length >= 6)).map((rings) =>
              rings.map(positionsOf),
            ),
          },
    );
  });
  return [...features.values()].map(({ properties, geometries }) => ({
    type: "Feature",
    properties,
    geometry: geometries.length === 1 ? geometries[0] : { type: "GeometryCollection", geometries },
  }));
}

/**
 * Points this close to the world's edge snap to it. Editors round to a few digits, which leaves a
 * coast just short of the edge.
 */
const EDGE_SNAP_DEG = 0.02;

function positionsOf(path: number[]): number[][] {
  const snap = (degrees: number, edge: number): number =>
    Math.abs(Math.abs(degrees) - edge) < EDGE_SNAP_DEG ? Math.sign(degrees) * edge : degrees;
  return Array.from({ length: path.length / 2 }, (_, i) => [
    snap(clamp(path[2 * i], -360, 360), 180),
    snap(clamp(path[2 * i + 1], -90, 90), 90),
  ]);
}

export const tasks = serveTasks({ read });
