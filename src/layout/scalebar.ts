import { angleBetweenRad, clamp, toVector } from "../geo/sphere/vector.ts";
import type { Scalebar } from "../layers/furniture.ts";
import type { Camera } from "../view/camera.ts";
import type { Viewport } from "../view/viewport.ts";
import { viewportCenter } from "../view/viewport.ts";
import { growthOf } from "./corners.ts";

/** A bar stands for a round distance. */
export interface Bar {
  km: number;
  lengthPx: number;
  label: string;
}

const EARTH_RADIUS_KM = 6371.0088;
const KM_PER_UNIT = { km: 1, mi: 1.609344 };

/** Along a longer bar, the curve of the Earth would change the scale by more than half a per cent. */
const MAX_KM = 2000;

/** Each of these is at most 1.5 times the one before, so a bar always fills most of its box. */
const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 5, 6, 8];

/** Returns the width and the height of the box that is kept for a scale bar. */
export function scalebarSizePx(viewport: Viewport): [number, number] {
  const growth = growthOf(viewport);
  return [clamp(viewport.width / 5.5, 70, 140 * growth), 22 * growth];
}

/** Returns the longest bar that fits, and that is true from left to right in the middle of the frame. */
export function measureBar(
  { projection, viewport }: Camera,
  units: Scalebar["units"],
  maxPx: number,
): Bar {
  const [x, y] = viewportCenter(viewport);
  const [from, to] = [-0.5, 0.5].map((dx) => projection.unproject([x + dx, y]));
  const radPerPx =
    from && to ? angleBetweenRad(toVector(from), toVector(to)) : 1 / projection.pxPerRad;
  const kmPerPx = EARTH_RADIUS_KM * radPerPx;
  const longest = Math.min(MAX_KM, maxPx * kmPerPx) / KM_PER_UNIT[units];
  const power = 10 ** Math.floor(Math.log10(longest));
  const distance = Number(
    ((ROUND_NUMBERS.findLast((each) => each * power <= longest) ?? 1) * power).toPrecision(2),
  );
  const km = distance * KM_PER_UNIT[units];
  const label =
    units === "km" && km < 1
      ? `${Math.round(1000 * km)} m`
      : `${distance.toLocaleString("en")} ${units}`;
  return { km, lengthPx: km / kmPerPx, label };
}
