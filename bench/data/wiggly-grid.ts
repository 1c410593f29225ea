import type { Feature, FeatureCollection, Position } from "geojson";

export interface Grid {
  columns: number;
  rows: number;
  /** Edges in each of a cell's four sides. */
  sideEdges: number;
}

/** Centred on [0, 0], a map this wide and high is wholly on the near side of the globe. */
const SPAN_DEG = 100;

/** In cells. Small enough that the sides which meet at a corner cannot cross. */
const WIGGLE = 0.1;
const OCTAVES = 6;

/** Loaded before a measurement, so that loading and compiling code is no part of it. */
export const WARM_UP_GRID: Grid = { columns: 10, rows: 10, sideEdges: 10 };

export function vertexCount({ columns, rows, sideEdges }: Grid): number {
  return columns * rows * 4 * sideEdges;
}

/** A map of adjoining polygons whose shared borders agree exactly, like a file of districts. */
export function wigglyGrid(grid: Grid): FeatureCollection {
  const features: Feature[] = [];
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      features.push({
        type: "Feature",
        properties: { name: `Cell ${column}, ${row}` },
        geometry: { type: "Polygon", coordinates: [outline(grid, column, row)] },
      });
    }
  }
  return { type: "FeatureCollection", features };
}

function outline({ columns, rows, sideEdges }: Grid, column: number, row: number): Position[] {
  const place = (x: number, y: number) => [
    (x / columns - 0.5) * SPAN_DEG,
    (y / rows - 0.5) * SPAN_DEG,
  ];
  const across = (y: number, t: number) => place(column + t, y + wiggle(7 * column + 13 * y, t));
  const up = (x: number, t: number) => place(x + wiggle(11 * x + 17 * row, t), row + t);

  const ring: Position[] = [];
  for (let i = 0; i < sideEdges; i++) ring.push(across(row, i / sideEdges));
  for (let i = 0; i < sideEdges; i++) ring.push(up(column + 1, i / sideEdges));
  for (let i = sideEdges; i > 0; i--) ring.push(across(row + 1, i / sideEdges));
  for (let i = sideEdges; i >= 0; i--) ring.push(up(column, i / sideEdges));
  return ring;
}

/** Has detail at several scales, like a real border, so that more vertices show more of it. */
function wiggle(phase: number, t: number): number {
  let sum = 0;
  for (let octave = 0; octave < OCTAVES; octave++) {
    sum += Math.sin(2 ** octave * 2 * Math.PI * t + phase * (octave + 1)) / 2 ** octave;
  }
  return WIGGLE * 4 * t * (1 - t) * sum;
}
