import { randomPosition, seeded } from "./random.js";

const between = seeded(5);

const rows = Array.from({ length: 40 }, (_, i) => {
  const [[lon, lat], [toLon, toLat]] = [randomPosition(between), randomPosition(between)];
  return {
    name: `Row ${i}`,
    lon,
    lat,
    toLon,
    toLat,
    v: between(1, 9),
    kind: "abcdefg"[i % 7],
    turn: between(0, 360),
  };
});

const ends = { x1: "lon", y1: "lat", x2: "toLon", y2: "toLat" };

/** Large enough that the inside of each mark is compared, and not only its edges. */
export const EVERY_MARK = {
  title: "Every mark",
  caption: "With their legends",
  data: { rows },
  marks: [
    { mark: "sphere" },
    { mark: "graticule", step: 45, stroke: "navy", strokeWidth: 4, strokeDasharray: [14, 6, 5, 6] },
    {
      mark: "countries",
      data: { country: ["Chad", "Peru", "China"], v: [1, 5, 9] },
      fill: "v",
      highlight: "Chad",
    },
    {
      mark: "line",
      data: "rows",
      filter: { kind: ["a", "b"] },
      z: "kind",
      strokeWidth: 7,
      strokeOpacity: 0.5,
    },
    {
      mark: "arc",
      data: "rows",
      ...ends,
      filter: { kind: ["c", "d"] },
      height: 0.15,
      arrow: true,
      stroke: "v",
      strokeWidth: "v",
    },
    {
      mark: "arc",
      data: "rows",
      ...ends,
      filter: { kind: "e" },
      strokeWidth: 5,
      strokeDasharray: 12,
    },
    { mark: "dot", data: "rows", r: "v", fill: "v", symbol: "kind", opacity: 0.8 },
    { mark: "dot", data: "rows", x: "toLon", y: "toLat", r: 9, stroke: "black", strokeWidth: "v" },
    { mark: "spike", data: "rows", length: "v" },
    {
      mark: "vector",
      data: "rows",
      x: "toLon",
      y: "toLat",
      length: 50,
      rotate: "turn",
      strokeWidth: 5,
    },
    { mark: "text", data: "rows", dy: 20 },
    { mark: "labels" },
  ],
  r: { range: [0, 18] },
  length: { range: [0, 60] },
};
