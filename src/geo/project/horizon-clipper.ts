import type { Run } from "../plane/rejoin.ts";
import { dotAt } from "../sphere/vector.ts";
import type { AzimuthalTransform } from "./azimuthal.ts";

/**
 * Returns the horizon that the clipper uses, which is raised very slightly. A ring can lie along
 * the true horizon, as the equator does when seen from above a pole. Such a ring is then hidden
 * everywhere, and rounding errors do not decide which parts show.
 */
export function horizonOf(transform: AzimuthalTransform): {
  z: number;
  sine: number;
  radius: number;
} {
  const z = transform.horizon + 1e-7;
  const sine = Math.sqrt(1 - z * z);
  return { z, sine, radius: sine / transform.divisor(z) };
}

/** No edge is long enough to rise further than this between its ends. */
const MAX_EDGE_BULGE = 1e-3;

/**
 * Projects a line point by point, and collects the runs of it that lie in front of the horizon.
 * Where a run ends at an end of the line, and not on the horizon, its position is NaN.
 */
export class HorizonClipper {
  readonly runs: Run[] = [];
  started = false;
  private readonly horizon: ReturnType<typeof horizonOf>;
  private run: Run | undefined;
  private x = 0;
  private y = 0;
  private z = 0;

  constructor(
    private readonly transform: AzimuthalTransform,
    private readonly vectors: Float64Array,
  ) {
    this.horizon = horizonOf(transform);
  }

  /** Starts at a point, or goes straight to one on the same side of the horizon. */
  jumpTo(point: number): void {
    const { transform, vectors } = this;
    const z = dotAt(transform.toward, vectors, 3 * point);
    if (!this.started && z > this.horizon.z) this.startRun(NaN);
    if (!this.started) this.z = z;
    this.started = true;
    this.stepTo(
      dotAt(transform.right, vectors, 3 * point),
      dotAt(transform.down, vectors, 3 * point),
      z,
    );
  }

  /** Follows the great circle to a point. */
  edgeTo(point: number): void {
    const { transform, vectors, horizon } = this;
    const x = dotAt(transform.right, vectors, 3 * point);
    const y = dotAt(transform.down, vectors, 3 * point);
    const z = dotAt(transform.toward, vectors, 3 * point);
    if (!this.run && z <= horizon.z && z > horizon.z - MAX_EDGE_BULGE)
      this.visitHighestPoint(x, y, z);
    this.stepTo(x, y, z);
  }

  /**
   * Visits the top of an edge, since an edge between two hidden points may rise above the horizon.
   */
  private visitHighestPoint(x: number, y: number, z: number): void {
    const cosine = this.x * x + this.y * y + this.z * z;
    const [a, b] = [this.z - cosine * z, z - cosine * this.z];
    if (a <= 0 || b <= 0) return;
    const highest = [a * this.x + b * x, a * this.y + b * y, a * this.z + b * z];
    const length = Math.hypot(...highest);
    this.stepTo(highest[0] / length, highest[1] / length, highest[2] / length);
  }

  private stepTo(x: number, y: number, z: number): void {
    const { horizon, transform } = this;
    if (z > horizon.z !== this.z > horizon.z) {
      const t = (horizon.z - this.z) / (z - this.z);
      const angle = Math.atan2(this.y + t * (y - this.y), this.x + t * (x - this.x));
      const position = angle < 0 ? angle + 2 * Math.PI : angle;
      const leaving = this.run;
      (leaving ?? this.startRun(position)).coordinates.push(
        transform.origin[0] + horizon.radius * Math.cos(angle),
        transform.origin[1] + horizon.radius * Math.sin(angle),
      );
      if (leaving) {
        leaving.endsAt = position;
        this.run = undefined;
      }
    }
    if (this.run) {
      const divisor = transform.divisor(z);
      this.run.coordinates.push(
        transform.origin[0] + x / divisor,
        transform.origin[1] + y / divisor,
      );
    }
    this.x = x;
    this.y = y;
    this.z = z;
  }

  private startRun(startsAt: number): Run {
    this.run = { coordinates: [], startsAt, endsAt: NaN };
    this.runs.push(this.run);
    return this.run;
  }
}
