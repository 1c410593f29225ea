import type { Start } from "../contestant.ts";
import { openMapLibre } from "../maplibre-globe.ts";

// Names keep their default fade, since without one MapLibre would place them anew in every frame.
export const start: Start = (element, view, style) =>
  openMapLibre(view, { container: element, style: JSON.parse(style) });
