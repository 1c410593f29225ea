import { Deck, _GlobeView as GlobeView } from "@deck.gl/core";
import { GeoJsonLayer, SolidPolygonLayer } from "@deck.gl/layers";
import { focalLengthPx, mercatorZoom, SCREEN, type View } from "../../camera.ts";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { fetchCountries } from "../fetch-countries.ts";

/** Any higher, and the ocean shows through the middle of the land's flat triangles. */
const OCEAN_ALTITUDE_M = -15_000;
const WHOLE_WORLD = [
  [-180, -90],
  [0, -90],
  [180, -90],
  [180, 90],
  [0, 90],
  [-180, 90],
].flatMap((corner) => [...corner, OCEAN_ALTITUDE_M]);

export const start: Start = async (element, firstView, dataUrl) => {
  const layers = [
    new SolidPolygonLayer<number[]>({
      id: "ocean",
      data: [WHOLE_WORLD],
      getPolygon: (ring) => ring,
      getFillColor: rgb(PALETTE.ocean),
    }),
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
  ];
  return new Promise((resolve, reject) => {
    const deck: Deck<GlobeView> = new Deck({
      parent: element as HTMLDivElement,
      ...SCREEN,
      // The world view matches Terrella's exactly. From there deck.gl zooms by coming closer.
      views: new GlobeView({ altitude: focalLengthPx(1) / SCREEN.height, resolution: 5 }),
      viewState: viewStateFor(firstView),
      deviceProps: { webgl: { antialias: false } },
      layers,
      onError: reject,
      onAfterRender() {
        if (!layers.every((layer) => layer.isLoaded)) return;
        resolve({
          setView: (view) => deck.setProps({ viewState: viewStateFor(view) }),
          idle: async () => {},
        });
      },
    });
  });
};

function viewStateFor(view: View) {
  return { longitude: view.center[0], latitude: view.center[1], zoom: mercatorZoom(view) };
}

function rgb(hex: string): [number, number, number] {
  const value = Number.parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}
