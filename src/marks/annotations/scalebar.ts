import * as v from "valibot";
import { CORNERS } from "../../layers/furniture.ts";
import { keys, oneOf, SchemaError } from "../../validate/schema.ts";
import type { MarkContext, Plan } from "../mark.ts";
export const schema = keys({
  mark: v.literal("scalebar"),
  units: v.optional(oneOf("unit", ["km", "mi"])),
  corner: v.optional(oneOf("corner", CORNERS)),
});

export function plan(
  { units = "km", corner = "bottom-left" }: v.InferOutput<typeof schema>,
  { coordinates }: MarkContext,
): Plan {
  if (!coordinates.isGeographic)
    throw new SchemaError("", "planar data has no known scale, so it cannot have a scale bar.");
  return { layers: () => [], furniture: { kind: "scalebar", corner, units } };
}
