import { randomArcs } from "../../data/random-rows.ts";
import { PALETTE } from "../../palette.ts";
import { BROWSER_BUILD_URL, importTerrella } from "../../terrella-api.ts";
import type { Start } from "../contestant.ts";

export const start: Start = async (element, view) => {
  const { createGlobe } = await importTerrella(BROWSER_BUILD_URL);
  const ends = { x1: "x1", y1: "y1", x2: "x2", y2: "y2" };
  const arcs = {
    mark: "arc",
    data: randomArcs(),
    ...ends,
    height: 0.05,
    stroke: PALETTE.data,
    strokeOpacity: 0.1,
  };
  return createGlobe(element, { view, marks: [{ mark: "sphere" }, arcs] });
};
