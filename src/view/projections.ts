/**
 * An azimuthal projection, as seen from one camera distance. A point whose component towards the
 * camera is z lands at its other two components over `divisor(z)`, in radii of the disc.
 */
export interface Optics {
  /** The z of the limb. */
  horizon: number;
  /** The divisor is `[0] + [1] × z`. The vertex shader hands it to the GPU as `w`. */
  divisor: [number, number];
  /** The z of what shows at a distance from the middle of the disc, from 0 to 1. */
  heightAt(radius: number): number;
}

export const PROJECTIONS = {
  perspective(distance: number): Optics {
    const tangent = Math.sqrt(distance ** 2 - 1);
    return {
      horizon: 1 / distance,
      divisor: [distance / tangent, -1 / tangent],
      heightAt(radius) {
        // The nearer of the two places where the camera's ray meets the sphere.
        const slopeSquared = (radius / tangent) ** 2;
        return (slopeSquared * distance + Math.sqrt(1 - radius ** 2)) / (1 + slopeSquared);
      },
    };
  },

  orthographic(): Optics {
    return { horizon: 0, divisor: [1, 0], heightAt: (radius) => Math.sqrt(1 - radius ** 2) };
  },
} satisfies Record<string, (distance: number) => Optics>;

export type ProjectionName = keyof typeof PROJECTIONS;

export const PROJECTION_NAMES = Object.keys(PROJECTIONS) as ProjectionName[];
