import * as v from "valibot";
import { GrowableArray } from "../../arrays/growable-array.ts";
import { Tally } from "../../io/problems.ts";
import { sourceSchema } from "../../io/source.ts";
import { rowNumber } from "../../io/table.ts";
import { boolean, keys, numberIn } from "../../validate/schema.ts";
import { runDataTask } from "../../worker/run-data-task.ts";
import { describeRows } from "../channels/describe.ts";
import { encode, usesOf } from "../channels/encoding.ts";
import { keptRows } from "../channels/filter.ts";
import {
  columnChannel,
  dashSchema,
  positionEntries,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { endsOf } from "./arc-ends.ts";

export const schema = keys({
  mark: v.literal("arc"),
  data: sourceSchema,
  x1: positionEntries.x,
  y1: positionEntries.y,
  x2: positionEntries.x,
  y2: positionEntries.y,
  /** `from` and `to` are columns of place names or codes, which are used instead of positions. */
  from: columnChannel,
  to: columnChannel,
  /** The names are looked up in this source. By default they are looked up among the countries. */
  places: v.optional(sourceSchema),
  /** This is the height of an arc, as a fraction of its length. */
  height: v.optional(numberIn(0, 2)),
  arrow: v.optional(boolean()),
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
});

type ArcOptions = v.InferOutput<typeof schema>;

export async function plan(options: ArcOptions, context: MarkContext): Promise<Plan> {
  const data = await context.load(options.data);
  const encoding = encode(options, data);
  const isKept = keptRows(options.filter, data);
  const { from, to, placeOf } = await endsOf(options, data, context);

  const ends = new GrowableArray(new Int32Array(1024));
  const rows = new GrowableArray(new Uint32Array(256));
  const loops = new Tally();
  for (let row = 0; row < data.table.rowCount; row++) {
    const [a, b] = [from(row), to(row)];
    if (!a || !b || isKept?.[row] === 0) continue;
    if (a[0] === b[0] && a[1] === b[1]) {
      loops.add(() => `row ${rowNumber(data.table, row)}`);
      continue;
    }
    for (const coordinate of [...a, ...b]) ends.add(coordinate);
    rows.add(row);
  }
  for (const note of loops.notes("row", "ends where it starts", "end where they start"))
    context.warn(`${data.name}: ${note}`);

  const arcs = await runDataTask("greatArcs", ends.view(), options.height ?? 0);
  const curves = { ...arcs, features: rows.view(), hasArrows: options.arrow ?? false };
  const features = describeRows({ data, encoding, title: options.title, placeOf });
  const defaults = { stroke: context.theme.accent, strokeWidthPx: 1 };
  return {
    uses: usesOf(encoding),
    layers: (scales) => [
      { kind: "curve", curves, ...paintOf({ options, encoding, scales }, defaults), features },
    ],
  };
}
