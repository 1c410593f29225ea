// The package has no types of its own.
declare module "d3-geo-voronoi" {
  type Position = [number, number];
  type Polygon = { type: "Polygon"; coordinates: Position[][] } | { type: "Sphere" };

  export function geoVoronoi(points: Position[]): {
    polygons(): { features: { geometry: Polygon | null }[] };
    mesh(): { coordinates: Position[][] };
    hull(): Polygon | null;
  };
}
