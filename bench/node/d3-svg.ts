import { readFileSync } from "node:fs";
import { geoPath } from "d3-geo";
import { EXPORT, type View } from "../camera.ts";
import { perspective } from "../d3-projection.ts";
import { type Countries, countriesOf } from "../data/atlas.ts";
import { PALETTE } from "../palette.ts";

export function readCountries(path: string): Countries {
  return countriesOf(JSON.parse(readFileSync(path, "utf8")));
}

/** The globe as a user of d3-geo would write it: no DOM, and one named path for each country. */
export function d3SVG(countries: Countries, center: View["center"]): string {
  // Tenths of a pixel are enough, and make less text than the default thousandths.
  const path = geoPath(perspective({ center, zoom: 1 }, EXPORT)).digits(1);
  const paths = countries.features.map((country) => {
    const outline = path(country);
    const name = String(country.properties?.name).replaceAll("&", "&amp;");
    return outline ? `<path d="${outline}"><title>${name}</title></path>\n` : "";
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${EXPORT.width}" height="${EXPORT.height}">
<path fill="${PALETTE.ocean}" d="${path({ type: "Sphere" })}"/>
<g fill="${PALETTE.land}" stroke="${PALETTE.border}" stroke-linejoin="round">
${paths.join("")}</g>
</svg>
`;
}
