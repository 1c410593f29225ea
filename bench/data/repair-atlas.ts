import { geoArea } from "d3-geo";
import { feature } from "topojson-client";
import type { Atlas } from "./atlas.ts";

/** A ring as TopoJSON holds it: arc numbers, complemented where the arc runs backwards. */
type Ring = number[];

/** In steradians; about 40 square metres, far below one cell of the finest atlas's grid. */
const NO_AREA = 1e-12;

/**
 * Mends world-atlas for libraries that read rings on the sphere. As published, it has rings without
 * area and rings wound backwards, each of which d3-geo may read as the whole planet.
 */
export function repairAtlas(atlas: Atlas): Atlas {
  const geometries = atlas.objects.countries.geometries.map((country) => {
    if (country.type !== "Polygon" && country.type !== "MultiPolygon") return country;
    const polygons = country.type === "Polygon" ? [country.arcs] : country.arcs;
    const arcs = polygons.map((rings) => repairPolygon(atlas, rings)).filter((p) => p.length > 0);
    return { ...country, type: "MultiPolygon" as const, arcs };
  });
  return { ...atlas, objects: { countries: { type: "GeometryCollection", geometries } } };
}

/** Puts the largest ring first and clockwise, and winds the others as its holes. */
function repairPolygon(atlas: Atlas, rings: Ring[]): Ring[] {
  return rings
    .map((ring) => measure(atlas, ring))
    .filter(({ area, polarSpeck }) => area > NO_AREA && !polarSpeck)
    .sort((a, b) => b.area - a.area)
    .map(({ ring, clockwise }, i) => (clockwise === (i === 0) ? ring : reverse(ring)));
}

function measure(atlas: Atlas, ring: Ring) {
  const { geometry } = feature(atlas, { type: "Polygon", arcs: [ring] });
  const rightSide = geoArea(geometry);
  return {
    ring,
    area: Math.min(rightSide, 4 * Math.PI - rightSide),
    clockwise: rightSide < 2 * Math.PI,
    // Antarctica has one, left over from closing it along the bottom of a flat map.
    polarSpeck: geometry.coordinates[0].every(([, latitude]) => latitude < -89.9),
  };
}

function reverse(ring: Ring): Ring {
  return ring.map((arc) => ~arc).reverse();
}
