import { lookups } from "../../marks/channels/joined.ts";
import { REDUCERS } from "../../marks/geography/area-options.ts";
import type { Data } from "../../marks/mark.ts";
import type { Mark } from "../../marks/registry.ts";
import type { ScaleType } from "../../scales/options.ts";
import type { ChannelOverrides } from "../../scene/edit/add-data.ts";
import { guessScale } from "../../scene/load/guess-scale.ts";

import type { Scene } from "../../scene/spec/schema.ts";
import type { Page } from "../page.ts";
import { choice } from "../ui/dom.ts";

/** These channels give each mark its colour and its size. */
const CHANNELS: Record<string, { color: string; size?: "r" | "length" }> = {
  countries: { color: "fill" },
  provinces: { color: "fill" },
  geo: { color: "fill" },
  dot: { color: "fill", size: "r" },
  spike: { color: "stroke", size: "length" },
  vector: { color: "stroke", size: "length" },
  line: { color: "stroke" },
  arc: { color: "stroke" },
};

const QUANTITATIVE_SCHEMES =
  "YlOrRd YlGnBu Blues Greens Oranges Purples Reds Greys Viridis Plasma Magma Cividis Turbo RdBu BrBG PiYG Spectral".split(
    " ",
  );
const CATEGORICAL_SCHEMES = "Observable10 Tableau10 Set2 Dark2 Paired Pastel1 Viridis".split(" ");
const QUANTITATIVE_SCALES: ScaleType[] = [
  "linear",
  "sqrt",
  "log",
  "symlog",
  "quantile",
  "quantize",
  "diverging",
  "categorical",
];

/** Returns menus for the column, the scheme and the scale of the mark that shows some data. */
export function channelMenus(page: Page, key: string, data: Data): HTMLElement[] {
  const { scene } = page;
  const { table } = data;
  const marks = (scene.marks ?? []) as Record<string, unknown>[];
  const markIndex = marks.findIndex(
    (each) => String(each.mark) in CHANNELS && (each.data ?? scene.map) === key,
  );
  if (markIndex < 0) return [];
  const mark = marks[markIndex];
  const { color, size } = CHANNELS[String(mark.mark)];
  // A menu cannot show a parameter or SQL, and would replace it.
  const isComputed = (given: unknown): boolean =>
    typeof given === "object" || /^\$/.test(String(given));
  if (isComputed(mark[color]) || (size && isComputed(mark[size]))) return [];
  const change = (options: object, rest: Scene = {}): Promise<void> =>
    page.change({ marks: marks.with(markIndex, { ...mark, ...options }) as Mark[], ...rest });
  const menu = (
    name: string,
    label: string,
    emptyLabel: string,
    values: readonly string[],
    given: unknown,
    onChoose: (value: string | undefined) => void,
  ): HTMLElement => {
    const known = values.find((value) => value.toLowerCase() === String(given).toLowerCase());
    const options: [string, string][] = [
      ["", emptyLabel],
      ...values.map((value): [string, string] => [value, value]),
    ];
    return choice(`${key}-${name}`, label, options, known ?? "", (value) =>
      onChoose(value || undefined),
    );
  };

  const names = table.columns.map(({ name }) => name);
  const numericNames = table.columns
    .filter(({ type }) => type === "number")
    .map(({ name }) => name);
  const colorColumn = table.columns.find(({ name }) => name === mark[color]);
  const isCategorical = colorColumn?.type === "text" || colorColumn?.type === "boolean";
  const recolor = (name: string | undefined): Promise<void> => {
    const guessFor = (fill: unknown): Scene["color"] =>
      guessScale(data, lookups.get(table)?.[0].places, {
        fill,
        reduce: mark.reduce,
      } as ChannelOverrides);
    const staysNumeric = numericNames.includes(name ?? "") && !isCategorical;
    const { scheme, type } = scene.color ?? {};
    // A scale that the user chose stays. One that was guessed is guessed again.
    const scale = staysNumeric && type !== guessFor(mark[color])?.type ? { type } : guessFor(name);
    return change(
      { [color]: name, ...(staysNumeric ? {} : "reduce" in mark && { reduce: undefined }) },
      { color: staysNumeric ? { scheme, ...scale } : scale },
    );
  };
  const rescale = (options: Scene["color"]): Promise<void> =>
    page.change({ color: { ...scene.color, range: undefined, ...options } });
  return [
    size &&
      menu("size", "Size", "All alike", numericNames, mark[size], (name) =>
        change({ [size]: name }, { [size]: undefined }),
      ),
    names.length > 0 && menu("color", "Colour", "All alike", names, mark[color], recolor),
    colorColumn &&
      menu(
        "scheme",
        "Scheme",
        "Automatic",
        isCategorical ? CATEGORICAL_SCHEMES : QUANTITATIVE_SCHEMES,
        scene.color?.scheme,
        (scheme) => rescale({ scheme }),
      ),
    colorColumn &&
      !isCategorical &&
      menu("scale", "Scale", "Automatic", QUANTITATIVE_SCALES, scene.color?.type, (type) =>
        rescale({ type: type as ScaleType, domain: undefined }),
      ),
    ["countries", "provinces"].includes(String(mark.mark)) &&
    mark.data &&
    colorColumn &&
    !isCategorical
      ? menu("reduce", "Repeats", "Latest", REDUCERS, mark.reduce, (reduce) => change({ reduce }))
      : undefined,
  ].filter((each) => each instanceof HTMLElement);
}
