import { ScatterplotLayer } from "@deck.gl/layers";
import { DOT_COUNT, DOT_RADIUS_PX, randomPositions } from "../../data/random-rows.ts";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { deckGlobe, rgb } from "../deck-globe.ts";

export const start: Start = (element, view) => {
  const { lon, lat } = randomPositions(DOT_COUNT);
  const dots = new ScatterplotLayer({
    id: "dots",
    data: { length: DOT_COUNT },
    getPosition: (_, { index }) => [lon[index], lat[index]],
    getFillColor: rgb(PALETTE.data),
    getRadius: DOT_RADIUS_PX,
    radiusUnits: "pixels",
    billboard: true,
    parameters: { depthWriteEnabled: false, cullMode: "none" },
  });
  return deckGlobe(element, view, dots);
};
