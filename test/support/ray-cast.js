import { geoRotation } from "d3-geo";

/** The position under a pixel, from a ray through a pinhole. It shares no code with the product. */
export function rayCast(view, { width, height }, [px, py]) {
  const { center = [0, 0], zoom = 1, roll = 0, distance = 4, projection } = view;
  const radius = 0.45 * Math.min(width, height) * zoom;
  const [u, v] = [(px - width / 2) / radius, (height / 2 - py) / radius];
  if (u * u + v * v > 1) return null;

  let [x, y, z] = [u, v, Math.sqrt(1 - u * u - v * v)];
  if (projection !== "orthographic") {
    const focal = Math.sqrt(distance * distance - 1);
    const length = Math.hypot(u, v, focal);
    const along = (distance * focal) / length;
    const travel = along - Math.sqrt(Math.max(0, along * along - focal * focal));
    [x, y, z] = [
      (travel * u) / length,
      (travel * v) / length,
      distance - (travel * focal) / length,
    ];
  }
  const facing = [Math.atan2(x, z), Math.asin(y)].map((angle) => (angle * 180) / Math.PI);
  return geoRotation([-center[0], -center[1], -roll]).invert(facing);
}
