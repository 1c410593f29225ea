import { GeoJsonLayer } from "@deck.gl/layers";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { deckGlobe, rgb } from "../deck-globe.ts";
import { fetchCountries } from "../fetch-countries.ts";

export const start: Start = async (element, view, dataUrl) =>
  deckGlobe(
    element,
    view,
    new GeoJsonLayer({
      id: "countries",
      data: await fetchCountries(dataUrl),
      getFillColor: rgb(PALETTE.land),
      getLineColor: rgb(PALETTE.border),
      getLineWidth: 1,
      lineWidthUnits: "pixels",
      // The ocean hides the far side. Fills that wrote depth too would hide bits of their borders.
      parameters: { depthWriteEnabled: false },
    }),
  );
