import type { Box, Point } from "../geo/plane/box.ts";
import { boxesIntersect, translateBox } from "../geo/plane/box.ts";
import { gridLonLat } from "../geo/sphere/grid.ts";
import type { Icon } from "../layers/icon.ts";
import type { ImageLayer } from "../layers/layer.ts";
import type { Camera } from "../view/camera.ts";

export interface PlacedImage {
  /** This is the index of the image within its layer. */
  index: number;
  feature: number;
  icon: Icon;
  center: Point;
  /** The icon is drawn at this scale, which makes it fill `box` before it is turned. */
  scale: number;
  angleDeg: number;
  box: Box;
}

/** Returns the visible images of a layer, in draw order. */
export function placeImages(
  { symbols, iconOf, aspect }: ImageLayer,
  camera: Camera,
): PlacedImage[] {
  const placed: PlacedImage[] = [];
  symbols.features.forEach((feature, i) => {
    const center = camera.projection.project(gridLonLat(symbols.points, i));
    if (!center) return;
    const icon = iconOf(feature);
    const scale = symbols.radii[i] * Math.min(1 / icon.width, aspect / icon.height);
    const [x, y] = [(scale * icon.width) / 2, (scale * icon.height) / 2];
    const box = translateBox([-x, -y, x, y], ...center);
    if (boxesIntersect(box, camera.box))
      placed.push({
        index: i,
        feature,
        icon,
        center,
        scale,
        angleDeg: symbols.anglesDeg?.[i] ?? 0,
        box,
      });
  });
  return placed;
}
