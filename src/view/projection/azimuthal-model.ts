import { vec2 } from "gl-matrix";
import type { Point } from "../../geo/plane/box.ts";
import { basisAt } from "../../geo/project/azimuthal.ts";
import type { Vector } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import type { Viewport } from "../viewport.ts";
import { viewportCenter } from "../viewport.ts";
import type { AzimuthalName } from "./catalog.ts";
import { takesOption } from "./catalog.ts";
import { eccentricitySquared } from "./ellipsoids.ts";
import { radialFunction } from "./radial.ts";
import type { Spheroid } from "./spheroid.ts";
import type { Disc, Surface } from "./surface.ts";
import { ellipsoidSurface, sphereSurface } from "./surface.ts";

/** The model holds the numbers that define an azimuthal projection for one view. */
export interface AzimuthalModel extends Disc, Spheroid {
  name: AzimuthalName;
  view: View;
  viewport: Viewport;
  surface: Surface;
}

export function discRadiusPx({ width, height, worldShare = 1 }: Viewport, zoom: number): number {
  return 0.45 * Math.min(width, height) * worldShare * zoom;
}

export function azimuthalModel(
  name: AzimuthalName,
  view: View,
  viewport: Viewport,
): AzimuthalModel {
  const radial = radialFunction(name, view.distance, view.clip);
  const { horizon } = radial;
  const radiusPx = discRadiusPx(viewport, view.zoom);
  const pxPerRad = (radiusPx * radial.divisor(horizon)) / Math.sqrt(1 - horizon ** 2);
  const ellipsoid = takesOption(name, "ellipsoid") && radial.isSolid && view.ellipsoid;
  const e2 = ellipsoid ? eccentricitySquared(ellipsoid) : 0;
  const spheroid = { ...basisAt(view.center, view.roll), e2 };
  const disc: Disc = {
    ...spheroid,
    horizon,
    divisor: (z) => radial.divisor(z) / pxPerRad,
    origin: viewportCenter(viewport),
    // An ellipsoid moves a point by less than this.
    slack: 3 * e2,
    radial,
    radiusPx,
    pxPerRad,
  };
  const surface = e2 ? ellipsoidSurface(disc, spheroid) : sphereSurface(disc);
  return { ...disc, e2, name, view, viewport, surface };
}

/** Returns a point of the viewport in radii from the middle, with the limb on the unit circle. */
export function toUnitDisc(
  { origin, radiusPx, surface }: AzimuthalModel,
  [x, y]: Readonly<Point>,
): Point {
  return surface.toCircle([(x - origin[0]) / radiusPx, (y - origin[1]) / radiusPx]);
}

/**
 * Returns the surface normal at a point, in the view's basis. For a point off the disc, it uses the
 * nearest point on the limb.
 */
export function componentsAt(model: AzimuthalModel, point: Readonly<Point>): Vector {
  const onDisc = toUnitDisc(model, point);
  vec2.scale(onDisc, onDisc, 1 / Math.max(1, vec2.length(onDisc)));
  return model.surface.normalAt(onDisc);
}
