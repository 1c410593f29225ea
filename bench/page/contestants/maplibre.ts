import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { openMapLibre } from "../maplibre-globe.ts";

export const start: Start = (element, firstView, dataUrl) =>
  openMapLibre(firstView, {
    container: element,
    fadeDuration: 0,
    style: {
      version: 8,
      projection: { type: "globe" },
      // Given a URL, MapLibre fetches and tiles the data in its worker.
      sources: { countries: { type: "geojson", data: new URL(dataUrl, location.href).href } },
      layers: [
        { id: "ocean", type: "background", paint: { "background-color": PALETTE.ocean } },
        {
          id: "countries",
          type: "fill",
          source: "countries",
          // A fill's own outline is one pixel wide, and much cheaper than a line layer.
          paint: { "fill-color": PALETTE.land, "fill-outline-color": PALETTE.border },
        },
      ],
    },
  });
