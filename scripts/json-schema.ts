import { toJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { MARKS } from "../src/marks/registry.ts";
import { sceneSchema } from "../src/scene/spec/schema.ts";

const modules = await Promise.all(Object.values(MARKS).map((load) => load()));
const mark = v.variant(
  "mark",
  modules.map(({ schema }) => schema),
);

/** The JSON Schema of a scene file, made from the schemas that check scenes and give them their types. */
export const sceneJsonSchema: object = withParams({
  title: "Terrella scene, format version 1",
  ...toJsonSchema(v.strictObject({ ...sceneSchema.entries, marks: v.optional(v.array(mark)) }), {
    // What cannot be said in JSON Schema, such as that text is a colour, is left to Terrella.
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema }) => (valibotSchema as { json?: object }).json,
  }),
});

/** Lets `$name` stand wherever a number, a switch or one of some choices is wanted. */
function withParams(schema: object): object {
  const allow = (_: string, node: { type?: string; enum?: unknown }): unknown =>
    node?.enum || ["number", "integer", "boolean"].includes(node?.type as string)
      ? { anyOf: [node, { type: "string", pattern: "^\\$\\w+$" }] }
      : node;
  return JSON.parse(JSON.stringify(schema), allow);
}
