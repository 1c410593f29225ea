import type { Column } from "../../io/table.ts";
import type { Data } from "../../marks/mark.ts";
import { type ChannelOverrides, isAboutCountries } from "../../scene/edit/add-data.ts";

/**
 * This matches the names of numeric columns that hold a place, a time or an id, and not a quantity.
 */
const NON_QUANTITY_NAME =
  /(^|[^a-z])(id|fid|code|iso|m49|fips|zip|index|rank|year|time|timestamp|date|lat|lon|lng|latitude|longitude|x|y|column \d+)([^a-z]|$)|_?(id|code)$|opacity|width/i;

/**
 * Chooses a dropped table's first quantitative column to show. The user can then choose another.
 */
export function guessChannels(data: Data): ChannelOverrides {
  const { table, reading, shapes } = data;
  const isQuantity = ({ name, type }: Column): boolean =>
    type === "number" &&
    !NON_QUANTITY_NAME.test(name) &&
    ![reading.longitude, reading.latitude].includes(name);
  const name = table.columns.find(isQuantity)?.name;
  if (isAboutCountries(data)) return { fill: name };
  return shapes?.pathFeatures.length === 0 ? { r: name ?? 3.5 } : {};
}
