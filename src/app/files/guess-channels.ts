import type { Column } from "../../io/table.ts";
import type { Data } from "../../marks/mark.ts";
import { type ChannelOverrides, isAboutCountries } from "../../scene/edit/add-data.ts";

/** Numbers that tell where, when or which, and not how much. */
const NOT_AN_AMOUNT =
  /(^|[^a-z])(id|fid|code|iso|m49|fips|zip|index|rank|year|time|timestamp|date|lat|lon|lng|latitude|longitude|x|y|column \d+)([^a-z]|$)|_?(id|code)$|opacity|width/i;

/** Shows a dropped table's first amount at once. The user can then choose another. */
export function guessChannels(data: Data): ChannelOverrides {
  const { table, reading, shapes } = data;
  const isAmount = ({ name, type }: Column): boolean =>
    type === "number" &&
    !NOT_AN_AMOUNT.test(name) &&
    ![reading.longitude, reading.latitude].includes(name);
  const name = table.columns.find(isAmount)?.name;
  if (isAboutCountries(data)) return { fill: name };
  return shapes?.pathFeatures.length === 0 ? { r: name ?? 3.5 } : {};
}
