import { Map as MapLibre, setWorkerUrl } from "maplibre-gl";
import { mercatorZoom, type View, verticalFieldOfViewDeg } from "../../camera.ts";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";

export const start: Start = async (element, firstView, dataUrl) => {
  setWorkerUrl("/maplibre-worker.js");
  const map = new MapLibre({
    container: element,
    ...cameraFor(firstView),
    interactive: false,
    attributionControl: false,
    fadeDuration: 0,
    canvasContextAttributes: { antialias: false },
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
  // The world view matches Terrella's exactly. From there MapLibre zooms by coming closer.
  map.setVerticalFieldOfView(verticalFieldOfViewDeg(1));
  await map.once("load");
  return {
    setView: (view) => map.jumpTo(cameraFor(view)),
    async idle() {
      if (!map.loaded()) await map.once("idle");
    },
  };
};

function cameraFor(view: View): View {
  return { center: view.center, zoom: mercatorZoom(view) };
}
