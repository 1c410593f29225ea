import * as v from "valibot";
import { quote, suggestChoice } from "./suggest.ts";

// Options are described with these schemas. Each has an error message that says what to do instead.

/** Returns the schema of an object that allows only these keys. */
export function keys<Entries extends v.ObjectEntries>(entries: Entries) {
  return v.strictObject(entries, (issue) => {
    if (issue.expected === "Object") return `expected keys and values, not ${quote(issue.input)}.`;
    if (issue.expected !== "never") return "this key is required.";
    return `there is no such key. ${suggestChoice(String(issue.input), Object.keys(entries))}`;
  });
}

export function numberIn(min: number, max: number) {
  const message = ({ input }: { input: unknown }): string =>
    `expected a number from ${min} to ${max}, not ${quote(input)}.`;
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

export function finiteNumber() {
  const message = ({ input }: { input: unknown }): string =>
    `expected a number, not ${quote(input)}.`;
  return v.pipe(v.number(message), v.finite(message));
}

export function text() {
  return v.string(({ input }) => `expected text, not ${quote(input)}.`);
}

export function date() {
  return withJsonSchema({ type: "string" }, v.date());
}

export function boolean() {
  return v.boolean(({ input }) => `expected true or false, not ${quote(input)}.`);
}

export function oneOf<const Choice extends string>(kind: string, choices: readonly Choice[]) {
  return v.picklist(choices, ({ input }) => unknownChoice(kind, input, choices));
}

export function unknownChoice(kind: string, input: unknown, choices: readonly string[]): string {
  return `there is no ${kind} called ${quote(input)}. ${suggestChoice(String(input), choices)}`;
}

/**
 * Returns a union in which `choose` picks one member from the form of the input. An error then
 * describes the member that the user meant.
 */
export function unionBy<const Forms extends v.GenericSchema[]>(
  forms: Forms,
  choose: (input: unknown) => number,
) {
  const any = v.union(forms);
  // The input is undefined when a JSON Schema is being generated.
  return v.lazy((input) => (input === undefined ? any : (forms[choose(input)] as typeof any)));
}

/**
 * Attaches a JSON Schema to a schema that accepts JavaScript objects. The JSON Schema describes
 * what a file can have in the same place.
 */
export function withJsonSchema<Schema extends v.GenericSchema>(
  json: object,
  schema: Schema,
): Schema {
  return { ...schema, json };
}

/** This error reports input that does not match its schema. */
export class SchemaError extends Error {
  constructor(
    /** This is the path to the invalid value, such as `marks[1].fill`. */
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

/** Runs `work` for the part of the input at `path`, and prefixes its schema errors with `path`. */
export async function atPath<Result>(
  path: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    throw new SchemaError(error.path ? `${path}.${error.path}` : path, error.reason);
  }
}

/** Validates the input and returns the parsed value. An error calls the whole input `name`. */
export function check<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  name: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const steps = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${key}`));
  throw new SchemaError(steps.join("").replace(/^\./, "") || name, message);
}
