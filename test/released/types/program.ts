// This program calls all that version 0.1.0 exported, and reads all that it gave back. It is
// compiled and never run.
import { geoNaturalEarth1 } from "d3-geo";
import {
  type Connector,
  type CustomLayer,
  type CustomMark,
  createGlobe,
  type Globe,
  type GlobeEvents,
  type LonLat,
  loadScene,
  type Orthographic,
  orthographic,
  type Params,
  type Picked,
  type Point,
  renderSVG,
  type Scene,
  type View,
} from "terrella";
import * as browser from "terrella/browser";
import { TerrellaGlobe } from "terrella/element";
import "terrella/sql";
import type * as Released from "./released.js";

declare const host: HTMLElement;
declare const pair: Readonly<Released.Pair>;
declare const given: {
  scene: Released.Scene;
  view: Released.ViewOptions;
  params: Released.Params;
  ellipsoid: Released.Ellipsoid;
  loadOptions: Released.LoadOptions;
  globeOptions: Released.GlobeOptions;
  exportOptions: Released.ExportOptions;
};

export async function callFunctions(): Promise<void> {
  createGlobe(host) satisfies Promise<Globe>;
  createGlobe(host, given.scene, given.globeOptions) satisfies Promise<Globe>;
  renderSVG() satisfies Promise<string>;
  renderSVG(given.scene, given.loadOptions) satisfies Promise<string>;
  const loaded: Scene = await loadScene("scene.yaml");
  loaded.title satisfies string | undefined;
  await renderSVG({ ...(await loadScene(new URL("scene.yaml", location.href))), width: 300 });

  browser.createGlobe satisfies typeof createGlobe;
  browser.renderSVG satisfies typeof renderSVG;
  browser.loadScene satisfies typeof loadScene;
  browser.orthographic satisfies typeof orthographic;
}

export function useOrthographic(): void {
  orthographic() satisfies Orthographic;
  const projection = orthographic({ center: [5, 55], ellipsoid: given.ellipsoid });
  projection.forward(pair) satisfies Released.Pair | null;
  projection.inverse(pair) satisfies Released.Pair | null;
  projection.jacobian(pair) satisfies [Released.Pair, Released.Pair] | null;
}

export function useGlobe(globe: Globe): void {
  readView(globe.view);
  globe.setView(given.view);
  globe.setView(globe.view);
  globe.flyTo("Peru") satisfies Promise<void>;
  globe.flyTo(given.view) satisfies Promise<void>;
  globe.project(pair) satisfies Point | null satisfies Released.Pair | null;
  globe.unproject(pair) satisfies LonLat | null satisfies Released.Pair | null;
  readPicked(globe.pick(pair));
  globe.idle() satisfies Promise<void>;
  globe.toSVG() satisfies Promise<string>;
  globe.toSVG(given.exportOptions) satisfies Promise<string>;
  globe.update(given.scene) satisfies Promise<void>;
  globe.params satisfies Params satisfies Released.Params;
  globe.setParams(given.params) satisfies Promise<void>;
  globe.autoRotate = true;
  globe.autoRotate = 6;
  globe.autoRotate satisfies number;
  globe.on("click", readPicked) satisfies () => void;
  globe.on("hover", readPicked);
  globe.on("view", readView);
  globe.on("error", (error) => error.message satisfies string);
  globe.destroy();
}

export function readEvents({ click, hover, view, error }: GlobeEvents): void {
  readPicked(click);
  readPicked(hover);
  readView(view);
  error satisfies Error;
}

function readPicked(picked: Picked | null): void {
  picked satisfies Released.Picked | null;
}

/** A later release may know more projections and ellipsoids, so any name will do. */
function readView(view: View): void {
  view satisfies Omit<Released.View, "projection" | "ellipsoid">;
  view.projection satisfies string | Released.D3Projection;
  view.ellipsoid satisfies string | { a: number; f: number } | undefined;
}

export async function useElement(): Promise<void> {
  const element: TerrellaGlobe = document.createElement("terrella-globe");
  new TerrellaGlobe() satisfies HTMLElement;
  TerrellaGlobe.observedAttributes satisfies string[];
  element.scene = given.scene;
  element.scene satisfies Scene | undefined;
  element.scene = undefined;
  element.globe satisfies Globe | undefined;
  element.ready satisfies Promise<Globe | undefined>;
}

export class OwnElement extends TerrellaGlobe {
  override connectedCallback(): void {
    super.connectedCallback();
  }
  override disconnectedCallback(): void {
    super.disconnectedCallback();
  }
  override attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    super.attributeChangedCallback(name, before, now);
  }
}

const ownMark: CustomMark = async ({ rows }) => {
  const points = (await rows("quakes.csv")).map(({ x, y }): LonLat => [Number(x), Number(y)]);
  const layers: CustomLayer[] = [
    { kind: "fills", polygons: [[points]], fill: "gold" },
    { kind: "lines", lines: [points], strokeWidth: [2] },
    { kind: "symbols", points, r: 4 },
    { kind: "text", points, text: ["Here"] },
  ];
  return layers;
};

class OwnConnector implements Connector {
  async query({ type, sql }: Parameters<Connector["query"]>[0]): Promise<ArrayBuffer> {
    return (await fetch(`/${type satisfies string}`, { method: "POST", body: sql })).arrayBuffer();
  }
}

export function passOwnParts(): void {
  renderSVG(
    {
      view: { projection: geoNaturalEarth1() },
      marks: [ownMark, { mark: "dot", data: [], r: (datum, index) => Number(datum.size) + index }],
    },
    {
      connector: new OwnConnector(),
      onWarning: (message) => message.trim(),
      onProgress: ({ name, fraction }) => name.trim() + fraction.toFixed(2),
    },
  );
  renderSVG({ view: { projection: { stream: (sink) => sink, invert: ([x, y]) => [x, -y] } } });
}
