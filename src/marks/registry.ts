import * as v from "valibot";
import { noSuch } from "../input/schema.ts";
import { countries, countriesSchema } from "./countries.ts";
import { geo, geoSchema } from "./geo.ts";
import { graticule, graticuleSchema } from "./graticule.ts";
import type { Layer } from "./layer.ts";
import type { MarkContext } from "./mark.ts";
import { sphere, sphereSchema } from "./sphere.ts";

const MARKS = { sphere, graticule, countries, geo };

export const markSchema = v.variant(
  "mark",
  [sphereSchema, graticuleSchema, countriesSchema, geoSchema],
  (issue) =>
    issue.path && issue.input !== undefined
      ? noSuch("mark", issue.input, Object.keys(MARKS))
      : "a mark is written like { mark: countries }.",
);

export type Mark = v.InferOutput<typeof markSchema>;

export const DEFAULT_MARKS: Mark[] = [
  { mark: "sphere" },
  { mark: "graticule" },
  { mark: "countries" },
];

export async function compileMark(mark: Mark, context: MarkContext): Promise<Layer[]> {
  // The schema has matched the options to the name.
  const compile = MARKS[mark.mark] as (
    mark: Mark,
    context: MarkContext,
  ) => Layer[] | Promise<Layer[]>;
  return compile(mark, context);
}
