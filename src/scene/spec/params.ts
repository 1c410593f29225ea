import * as v from "valibot";
import {
  check,
  finiteNumber,
  keys,
  oneOf,
  SchemaError,
  text,
  unionBy,
  unknownChoice,
} from "../../validate/schema.ts";

const scalar = v.union(
  [v.string(), finiteNumber(), v.boolean(), v.null()],
  "expected text, a number, true, false or null.",
);

export const paramsSchema = v.record(
  v.pipe(v.string(), v.regex(/^[a-z_]\w*$/i, "a parameter's name is letters, digits and _.")),
  unionBy([scalar, v.array(scalar)], (input) => Number(Array.isArray(input))),
  "expected names, each with a value.",
);

export type Params = v.InferOutput<typeof paramsSchema>;

export const inputSchema = keys({
  input: oneOf("input", ["slider", "menu", "search"]),
  param: text(),
  label: v.optional(text()),
  /** `min`, `max` and `step` apply to a slider. */
  min: v.optional(finiteNumber()),
  max: v.optional(finiteNumber()),
  step: v.optional(v.pipe(finiteNumber(), v.gtValue(0, "expected a number above 0."))),
  /** The choices are listed in `options`, or come from a `column` of the source `data`. */
  options: v.optional(v.array(scalar, "expected a list.")),
  data: v.optional(text()),
  column: v.optional(text()),
  /**
   * This says whether a menu offers All (null). By default it does if its parameter starts as null.
   */
  all: v.optional(v.boolean("expected true or false.")),
});

export type Input = v.InferOutput<typeof inputSchema>;

/** A parameter can stand for a value under these keys of a scene. */
export const PARAMETRIC_KEYS = [
  "view",
  "marks",
  "facet",
  "color",
  "r",
  "length",
  "opacity",
  "symbol",
] as const;

/** These keys hold data or SQL. In SQL a parameter is bound, and never substituted as text. */
const VERBATIM_KEYS = ["data", "places", "sql"];

/** Replaces each `$name` in a scene by its value. A key whose parameter is null is left out. */
export function applyParams<Scene>(scene: Scene): Scene {
  const given = scene as Record<string, unknown> | undefined;
  if (given?.params === undefined) return scene;
  const { params } = check(keys({ params: paramsSchema }), { params: given.params }, "scene");
  const apply = (value: unknown, path: string): unknown => {
    const name = typeof value === "string" ? /^\$([a-z_]\w*)$/i.exec(value)?.[1] : undefined;
    if (name !== undefined) return paramNamed(params, name, path) ?? undefined;
    if (Array.isArray(value))
      return value.length > MAX_LIST_LENGTH
        ? value
        : value.map((member, i) => apply(member, `${path}[${i}]`));
    if (value?.constructor !== Object) return value;
    const entries = Object.entries(value as object).map(([key, member]) => [
      key,
      VERBATIM_KEYS.includes(key) ? member : apply(member, `${path}.${key}`),
    ]);
    return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
  };
  const applied = { ...given };
  for (const key of PARAMETRIC_KEYS) applied[key] = apply(given[key], key);
  for (const key of ["title", "caption", "source"])
    if (typeof given[key] === "string")
      applied[key] = given[key].replace(/\$(\w+)/g, (all, name) =>
        Object.hasOwn(params, name) ? [params[name]].flat().join(", ") : all,
      );
  return applied as Scene;
}

/** A longer list holds a channel's values, so it is not searched for parameters. */
const MAX_LIST_LENGTH = 1000;

export function paramNamed(params: Params, name: string, path: string): Params[string] {
  if (Object.hasOwn(params, name)) return params[name];
  throw new SchemaError(
    path,
    Object.keys(params).length > 0
      ? unknownChoice("parameter", name, Object.keys(params))
      : `the scene has no parameters, so none called "${name}".`,
  );
}
