import * as v from "valibot";
import { boolean, keys } from "../../validate/schema.ts";
import { groupsSchema, highlightSchema } from "./area-options.ts";

const part = v.optional(boolean());

export const schema = keys({
  mark: v.literal("basemap"),
  /** These places are marked out. */
  highlight: highlightSchema,
  /** Each group paints some places in one colour, and is named in a legend. */
  groups: groupsSchema,
  /** Each of these switches a part on or off. `labels: false` leaves out all names, and the cities. */
  sphere: part,
  relief: part,
  graticule: part,
  countries: part,
  ice: part,
  provinces: part,
  rivers: part,
  lakes: part,
  borders: part,
  seas: part,
  cities: part,
  labels: part,
});

export type BasemapOptions = v.InferOutput<typeof schema>;

export { partsOfBasemap } from "./basemap-parts.ts";
