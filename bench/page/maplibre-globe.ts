import { Map as MapLibre, type MapOptions, setWorkerUrl } from "maplibre-gl";
import { mercatorZoom, type View, verticalFieldOfViewDeg } from "../camera.ts";
import type { Contestant } from "./contestant.ts";

/** Shows a style in MapLibre with Terrella's camera, and resolves on the first full frame. */
export async function openMapLibre(firstView: View, options: MapOptions): Promise<Contestant> {
  setWorkerUrl("/maplibre-worker.js");
  const map = new MapLibre({
    ...cameraFor(firstView),
    interactive: false,
    attributionControl: false,
    canvasContextAttributes: { antialias: false },
    ...options,
  });
  // MapLibre would only log a bad layer, and then be timed without it.
  map.on("error", ({ error }) => reportError(error));
  // The world view matches Terrella's exactly. From there MapLibre zooms by coming closer.
  map.setVerticalFieldOfView(verticalFieldOfViewDeg(1));
  await map.once("load");
  return {
    setView: (view) => map.jumpTo(cameraFor(view)),
    async idle() {
      if (!map.loaded()) await map.once("idle");
    },
  };
}

function cameraFor(view: View): View {
  return { center: view.center, zoom: mercatorZoom(view) };
}
