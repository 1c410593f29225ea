import { DOT_COUNT, DOT_RADIUS_PX, randomPositions } from "../../data/random-rows.ts";
import { PALETTE } from "../../palette.ts";
import { BROWSER_BUILD_URL, importTerrella } from "../../terrella-api.ts";
import type { Start } from "../contestant.ts";

export const start: Start = async (element, view) => {
  const { createGlobe } = await importTerrella(BROWSER_BUILD_URL);
  const dots = {
    mark: "dot",
    data: randomPositions(DOT_COUNT),
    r: DOT_RADIUS_PX,
    fill: PALETTE.data,
  };
  return createGlobe(element, { view, marks: [{ mark: "sphere" }, dots] });
};
