import type { View } from "../view.ts";
import type { Viewport } from "../viewport.ts";
import { azimuthalProjection } from "./azimuthal.ts";
import { isAzimuthal } from "./catalog.ts";
import { flatProjection } from "./flat.ts";
import type { Projection } from "./projection.ts";

/** Sets up the projection that a view asks for. Only this function tells the kinds apart. */
export function createProjection(view: View, viewport: Viewport): Projection {
  return isAzimuthal(view.projection)
    ? azimuthalProjection(view.projection, view, viewport)
    : flatProjection(view, viewport);
}
