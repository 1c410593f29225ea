import { type Arc, randomArcs } from "../../data/random-rows.ts";
import type { Start } from "../contestant.ts";
import { globeGlGlobe } from "../globe-gl-globe.ts";

/** With no `arcStroke` it draws plain one-pixel lines, which is its quickest way. */
export const start: Start = (element, view) =>
  globeGlGlobe(element, view, 0, (globe) =>
    globe
      .arcsTransitionDuration(0)
      .arcStartLng((arc) => (arc as Arc).x1)
      .arcStartLat((arc) => (arc as Arc).y1)
      .arcEndLng((arc) => (arc as Arc).x2)
      .arcEndLat((arc) => (arc as Arc).y2)
      // Its curves differ from Terrella's, and at this scale they reach as far beyond the limb.
      .arcAltitudeAutoScale(0.3)
      .arcColor(() => "rgba(214, 64, 43, 0.1)")
      .arcsData(randomArcs()),
  );
