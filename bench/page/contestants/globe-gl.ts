import { MeshBasicMaterial } from "three";
import { PALETTE } from "../../palette.ts";
import type { Start } from "../contestant.ts";
import { fetchCountries } from "../fetch-countries.ts";
import { globeGlGlobe } from "../globe-gl-globe.ts";

/** In radii. Any lower, and the ocean shows through the middle of the land's flat triangles. */
const LAND_ALTITUDE = 0.004;

export const start: Start = async (element, firstView, dataUrl) => {
  const { features } = await fetchCountries(dataUrl);
  // One unlit, one-sided material for all, set back so that it does not hide bits of the borders.
  const land = new MeshBasicMaterial({
    color: PALETTE.land,
    polygonOffset: true,
    polygonOffsetFactor: 1,
  });
  return globeGlGlobe(element, firstView, LAND_ALTITUDE, (globe) =>
    globe
      .polygonsTransitionDuration(0)
      .polygonAltitude(LAND_ALTITUDE)
      .polygonCapMaterial(land)
      // No colour means no walls under the polygons.
      .polygonSideColor(() => "")
      .polygonStrokeColor(() => PALETTE.border)
      .polygonsData(features),
  );
};
