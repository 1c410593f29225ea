import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";

export type Atlas = Topology<{ countries: GeometryCollection<{ name: string }> }>;

export type Countries = FeatureCollection<Polygon | MultiPolygon>;

export function countriesOf(data: Atlas | Countries): Countries {
  return data.type === "Topology" ? (feature(data, data.objects.countries) as Countries) : data;
}
