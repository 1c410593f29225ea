import type {
  FilterSpecification,
  LayerSpecification,
  LineLayerSpecification,
  StyleSpecification,
  SymbolLayerSpecification,
} from "maplibre-gl";
import { STYLE_DATA_PATH } from "../browser/sites.ts";
import type { Kind } from "../data/basemap-features.ts";
import { PALETTE } from "../palette.ts";

const COLORS = { ...PALETTE, ice: "#ffffff", water: "#5b8db8", faint: "#b4b9c2", text: "#30343c" };

/**
 * Returns the layers of Terrella's basemap, drawn in MapLibre's quickest ways. They share one source,
 * and coasts and shores are the outlines of fills.
 */
export function basemapStyle(hasNames: boolean): StyleSpecification {
  return {
    version: 8,
    projection: { type: "globe" },
    sources: { atlas: { type: "geojson", data: STYLE_DATA_PATH } },
    layers: [...shapeLayers(), ...(hasNames ? nameLayers() : [])],
  };
}

function shapeLayers(): LayerSpecification[] {
  return [
    { id: "ocean", type: "background", paint: { "background-color": COLORS.ocean } },
    line("graticule", COLORS.faint, 0.6),
    fill("land", COLORS.land, COLORS.water),
    fill("ice", COLORS.ice),
    line("province border", COLORS.faint, 0.6),
    line("river", COLORS.water, 0.8),
    fill("lake", COLORS.ocean, COLORS.water),
    line("national border", COLORS.border, 1),
    line("disputed border", COLORS.border, 1, { "line-dasharray": [4, 2.5] }),
  ];
}

/** The style has no address for glyphs, so MapLibre makes them from the browser's own font. */
function nameLayers(): LayerSpecification[] {
  return [
    {
      ...select("city", "circle"),
      type: "circle",
      paint: { "circle-color": COLORS.text, "circle-radius": 2.2 },
    },
    text("river", 9.5, { "symbol-placement": "line", "symbol-spacing": 420 }),
    text("province name", 10),
    text("water name", 11),
    text("city", 10, { "text-anchor": "left", "text-offset": [0.5, 0] }),
    text("country name", 14),
  ];
}

function select(kind: Kind, type: string) {
  const filter: FilterSpecification = ["==", ["get", "kind"], kind];
  return { id: `${kind} ${type}`, source: "atlas", filter };
}

function fill(kind: Kind, color: string, outline?: string): LayerSpecification {
  const edge = outline ? { "fill-outline-color": outline } : { "fill-antialias": false };
  return { ...select(kind, "fill"), type: "fill", paint: { "fill-color": color, ...edge } };
}

function line(
  kind: Kind,
  color: string,
  widthPx: number,
  paint?: LineLayerSpecification["paint"],
): LayerSpecification {
  return {
    ...select(kind, "line"),
    type: "line",
    paint: { "line-color": color, "line-width": widthPx, ...paint },
  };
}

function text(
  kind: Kind,
  sizePx: number,
  layout?: SymbolLayerSpecification["layout"],
): LayerSpecification {
  return {
    ...select(kind, "text"),
    type: "symbol",
    layout: {
      "text-field": ["get", "name"],
      "text-font": ["sans-serif"],
      "text-size": sizePx,
      ...layout,
    },
    paint: { "text-color": COLORS.text, "text-halo-color": COLORS.land, "text-halo-width": 1 },
  };
}
