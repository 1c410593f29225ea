import * as v from "valibot";
import { distinctNames } from "../../atlas/match/match.ts";
import { besideOf, isImageFile } from "../../io/paths.ts";
import { Tally } from "../../io/problems.ts";
import type { FileSource } from "../../io/read-bytes.ts";
import { fileSchema, sourceSchema } from "../../io/source.ts";
import { rowNumber } from "../../io/table.ts";
import type { Icon } from "../../layers/icon.ts";
import { parseColor } from "../../scales/color.ts";
import { atPath, keys, numberIn, SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { columnOf, numberColumnOf, numbersOr } from "../channels/encoding.ts";
import {
  angleChannel,
  colorSchema,
  numberChannel,
  positionEntries,
  rowEntries,
} from "../channels/options.ts";
import type { Data, MarkContext, Plan } from "../mark.ts";
import { atPoints, bySymbol, symbolsOf } from "../points/at-points.ts";
import { readIcon } from "./read-icon.ts";
export const schema = keys({
  mark: v.literal("image"),
  data: sourceSchema,
  ...positionEntries,
  /** This is an SVG, PNG or JPEG file, or a column that names one for each row. */
  src: fileSchema,
  /** A column's values stand for these files. Any other value is a path from the table, or a URL. */
  icons: v.optional(v.record(v.string(), fileSchema, "expected names, each with a file.")),
  /** Each icon is fitted into a box of this size in pixels. The box is square unless it has a height. */
  width: numberChannel(1, 1000),
  height: v.optional(numberIn(1, 1000)),
  /** The angle is in degrees clockwise. */
  rotate: angleChannel,
  /** An SVG icon has this colour wherever it has none of its own. */
  fill: v.optional(colorSchema),
  opacity: v.optional(numberIn(0, 1)),
  ...rowEntries,
});

type Options = v.InferOutput<typeof schema>;

const DEFAULT_WIDTH_PX = 24;
const MAX_ICONS = 500;

export async function plan(options: Options, context: MarkContext): Promise<Plan> {
  const { width = DEFAULT_WIDTH_PX, height, opacity } = options;
  const placed = await atPoints({ ...options, fill: undefined }, context);
  const { data, encoding, features } = placed;
  const { icons, indexes } = await atPath("src", () => loadIcons(options, data, context));
  if (typeof width !== "number" && height !== undefined)
    throw new SchemaError("height", "a column of widths sets the heights too, so leave this out.");
  const widths =
    typeof width === "number"
      ? width
      : new Float32Array(numberColumnOf("width", width, data).values);

  const iconless = new Tally();
  const isKept = new Uint8Array(data.table.rowCount);
  for (const row of placed.rows) {
    if (placed.isKept?.[row] === 0) continue;
    if (indexes[row] < 0) iconless.add(() => `row ${rowNumber(data.table, row)}`);
    else isKept[row] = 1;
  }
  for (const note of iconless.notes("row", "has no image", "have no image"))
    context.warn(`${data.name}: ${note}`);

  const symbols = symbolsOf({ ...placed, isKept }, widths, true, context);
  symbols.anglesDeg = bySymbol(
    symbols,
    numbersOr(encoding.rotate, options.rotate, 0),
    Float32Array,
  );
  const aspect = height === undefined ? 1 : height / Number(width);
  const iconOf = (row: number): Icon => icons[indexes[row]];
  return { layers: () => [{ kind: "image", symbols, icons, iconOf, aspect, opacity, features }] };
}

/** Returns the icons, and the index of each row's, which is −1 if it has none. */
async function loadIcons(
  { src, icons: named = {}, fill }: Options,
  data: Data,
  { theme, warn }: MarkContext,
): Promise<{ icons: Icon[]; indexes: Int32Array }> {
  const read = (file: FileSource): Promise<Icon> =>
    readIcon(file, parseColor(fill ?? "") ?? theme.text, warn);
  if (isImageFile(src))
    return { icons: [await read(src)], indexes: new Int32Array(data.table.rowCount) };
  const column = columnOf("", src as string, data);
  const { names, codes } = distinctNames(column, MAX_ICONS);
  if (names.length === 0 && codes.some((code) => code >= 0))
    throw new SchemaError("", `column ${quote(column.name)} names more than ${MAX_ICONS} images.`);
  const fileOf = (name: string): FileSource => {
    if (Object.hasOwn(named, name)) return named[name];
    if (isImageFile(name)) return besideOf(data.location ?? "")(name);
    throw new SchemaError(
      "",
      `${quote(name)} in column ${quote(column.name)} is no image file, and "icons" has none of that name.`,
    );
  };
  return { icons: await Promise.all(names.map(fileOf).map(read)), indexes: codes };
}
