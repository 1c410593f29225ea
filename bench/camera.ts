/** Terrella's camera, in the terms that the peers need in order to show the same picture. */

export interface View {
  center: [longitude: number, latitude: number];
  zoom: number;
  /** Without this the view is of a globe. */
  projection?: "equal-earth" | "mercator";
}

export interface Frame {
  width: number;
  height: number;
}

export const SCREEN: Frame = { width: 1024, height: 768 };
export const EXPORT: Frame = { width: 800, height: 800 };

/** From the centre of the sphere, in radii. */
export const DISTANCE = 4;

export const DEGREES = 180 / Math.PI;

export function focalLengthPx(zoom: number, { width, height }: Frame = SCREEN): number {
  const discRadiusPx = 0.45 * Math.min(width, height) * zoom;
  return discRadiusPx * Math.sqrt(DISTANCE ** 2 - 1);
}

/** The scale in the middle of the frame. */
export function pixelsPerRadian(zoom: number, frame: Frame = SCREEN): number {
  return focalLengthPx(zoom, frame) / (DISTANCE - 1);
}

export function verticalFieldOfViewDeg(zoom: number): number {
  return 2 * Math.atan(SCREEN.height / 2 / focalLengthPx(zoom)) * DEGREES;
}

/** The zoom level of 512-pixel Web Mercator tiles that has the view's scale at its centre. */
export function mercatorZoom({ center, zoom }: View): number {
  const parallelPx = 2 * Math.PI * pixelsPerRadian(zoom) * Math.cos(center[1] / DEGREES);
  return Math.log2(parallelPx / 512);
}
