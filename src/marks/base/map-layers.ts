import type { FeatureSet } from "../../atlas/feature-set.ts";
import { quantizeDegrees } from "../../geo/sphere/grid.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import { columnNamed, rowAt, valueAt } from "../../io/table.ts";
import type { Features, Layer, Paint } from "../../layers/layer.ts";
import { type Colors, colorAt, fade, parseDataColor } from "../../scales/color.ts";

export interface MapPaint {
  area: Paint;
  /** This is the colour of the features that are lines. */
  line: Colors;
  point: Paint & { radiusPx: number | Float32Array };
}

/** Returns the layers that draw a map's polygons, lines and points. */
export function mapLayers(
  map: FeatureSet,
  features: Features,
  { area, line, point }: MapPaint,
): Layer[] {
  if (!map.own) return [{ kind: "shape", pyramid: map.pyramid, ...area, features }];

  const { shapes, topology } = map.own;
  const layers: Layer[] = [];
  if (shapes.pathFeatures.length > 0) {
    let stroke = topology.polygonFeatures.length === 0 ? line : area.stroke;
    if (stroke !== line && topology.lineFeatures.length > 0) {
      stroke = Uint32Array.from({ length: map.featureCount }, (_, feature) =>
        colorAt(area.stroke, feature),
      );
      for (const feature of topology.lineFeatures) stroke[feature] = colorAt(line, feature);
    }
    layers.push({ kind: "shape", pyramid: map.pyramid, ...area, stroke, features });
  }
  if (shapes.pointFeatures.length > 0) {
    const { radiusPx, ...paint } = point;
    const radii = new Float32Array(shapes.pointFeatures.length).map((_, i) =>
      typeof radiusPx === "number"
        ? radiusPx
        : clamp(radiusPx[shapes.pointFeatures[i]] || 0, 0, 1000),
    );
    const symbols = {
      points: quantizeDegrees(shapes.points),
      features: shapes.pointFeatures,
      radii,
      maxRadiusPx: radii.reduce((a, b) => Math.max(a, b), 0),
    };
    layers.push({ kind: "symbol", symbols, ...paint, features });
  }
  return layers;
}

export function featuresOf({ placeOf, hullOf, own }: FeatureSet): Features {
  return {
    describe(feature) {
      const { name, code, label } = placeOf(feature);
      return { name, code, ...(label && { title: label }) };
    },
    hullOf,
    datumOf:
      own && ((feature) => own.dataset.records?.[feature] ?? rowAt(own.dataset.table, feature)),
  };
}

/** Returns the colours that a file gives its features, as SVG, KML and simplestyle GeoJSON do. */
export function ownColors(
  map: FeatureSet,
  part: "fill" | "stroke" | "marker-color",
  fallback: Colors,
): Colors {
  const table = map.own?.dataset.table;
  const column = table && columnNamed(table, part);
  if (!table || column?.type !== "text") return fallback;
  const opacities = columnNamed(table, `${part}-opacity`);
  return Uint32Array.from({ length: map.featureCount }, (_, feature) => {
    const color = parseDataColor(String(valueAt(column, feature)));
    const opacity = opacities && valueAt(opacities, feature);
    if (color === undefined) return colorAt(fallback, feature);
    return typeof opacity === "number" && opacity >= 0 && opacity < 1
      ? fade(color, opacity)
      : color;
  });
}
