import { geoRotation } from "d3-geo";
import { lazyPyramid } from "../../geo/lod/pyramid.ts";
import { quantize } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { TopologyBuilder } from "../../geo/topology/share-arcs.ts";
import type { Topology } from "../../geo/topology/topology.ts";
import type { DiscLayer, Layer, ShapeLayer } from "../../layers/layer.ts";
import type { Picture } from "../../layers/renderer.ts";
import { NO_COLOR } from "../../scales/color.ts";
import { morphCamera } from "../../view/projection/gpu/morph.ts";
import { runDataTask } from "../../worker/run-data-task.ts";

/** The ocean's edges are about five degrees long at this tolerance, which is enough in motion. */
const TOLERANCE_RAD = 4e-3;

/** These eight triangles cover the sphere. They are turned a little, so that no corner is on a seam. */
function octants(): Topology {
  const builder = new TopologyBuilder(1);
  const { invert } = geoRotation([17, 23, 11]);
  for (const lon of [-180, -90, 0, 90]) {
    for (const lat of [-90, 90]) {
      const corners: LonLat[] = [
        [lon, 0],
        [lon + 90, 0],
        [0, lat],
      ];
      builder.addPolygon(0, [corners.flatMap((corner) => invert(corner).map(quantize))], undefined);
    }
  }
  return builder.finish();
}

const WHOLE_WORLD = lazyPyramid([TOLERANCE_RAD], () =>
  runDataTask("simplifyLevel", octants(), TOLERANCE_RAD),
);

const oceans = new WeakMap<DiscLayer, ShapeLayer>();

/** A disc has no shape between two projections, so a morph fills the whole sphere in its place. */
function oceanOf(layer: Layer): ShapeLayer[] {
  if (layer.kind !== "disc" || !layer.onMap || layer.overlay) return [];
  const fill = layer.onMap.stops[0].color;
  const ocean = oceans.get(layer) ?? {
    kind: "shape",
    pyramid: WHOLE_WORLD,
    fill,
    stroke: NO_COLOR,
    strokeWidthPx: 0,
    skipsAntialiasing: true,
  };
  oceans.set(layer, ocean);
  return [ocean];
}

/** Returns the layers that a morph draws besides these. */
export function morphLayers(layers: Layer[]): Layer[] {
  return layers.flatMap(oceanOf);
}

/** Returns what the GPU draws for a picture whose projection is changing. */
export function morphedPicture(picture: Picture): Picture {
  const { morph } = picture;
  if (!morph) return picture;
  const panels = picture.panels.map(({ marks, camera }, i) => ({
    marks: marks.map((mark) => ({
      ...mark,
      layers: [...morphLayers(mark.layers), ...mark.layers],
    })),
    camera: morphCamera(morph.from[i], camera, morph.fraction),
  }));
  return { ...picture, panels };
}
