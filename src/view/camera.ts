import type { Box } from "../geo/plane/box.ts";
import { isInBox } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { createProjection } from "./projection/create.ts";
import type { Projection } from "./projection/projection.ts";
import type { View } from "./view.ts";
import type { Viewport } from "./viewport.ts";
import { viewportBox } from "./viewport.ts";

/**
 * A camera is a view in a viewport. Every position that is drawn, exported or picked comes from
 * one.
 */
export interface Camera {
  view: View;
  viewport: Viewport;
  /** These are the viewport's bounds. */
  box: Box;
  projection: Projection;
}

export function createCamera(view: View, viewport: Viewport): Camera {
  return {
    view,
    viewport,
    box: viewportBox(viewport),
    projection: createProjection(view, viewport),
  };
}

export function isInView(position: LonLat, { projection, box }: Camera): boolean {
  const point = projection.project(position);
  return !!point && isInBox(...point, box);
}
