import { Deck, _GlobeView as GlobeView, type Layer } from "@deck.gl/core";
import { SolidPolygonLayer } from "@deck.gl/layers";
import { focalLengthPx, mercatorZoom, SCREEN, type View } from "../camera.ts";
import { PALETTE } from "../palette.ts";
import type { Contestant } from "./contestant.ts";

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

/** deck.gl's globe, with an ocean under one layer. */
export function deckGlobe(
  element: HTMLElement,
  firstView: View,
  layer: Layer,
): Promise<Contestant> {
  const layers = [
    new SolidPolygonLayer<number[]>({
      id: "ocean",
      data: [WHOLE_WORLD],
      getPolygon: (ring) => ring,
      getFillColor: rgb(PALETTE.ocean),
    }),
    layer,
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
        if (!layers.every((each) => each.isLoaded)) return;
        resolve({
          setView: (view) => deck.setProps({ viewState: viewStateFor(view) }),
          idle: async () => {},
        });
      },
    });
  });
}

function viewStateFor(view: View) {
  return { longitude: view.center[0], latitude: view.center[1], zoom: mercatorZoom(view) };
}

export function rgb(hex: string): [number, number, number] {
  const value = Number.parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}
