import { columnOf } from "../../marks/channels/encoding.ts";
import type { MarkContext } from "../../marks/mark.ts";
import { distinctValues } from "../../scales/domain.ts";
import { formatValue } from "../../scales/format.ts";
import { atPath, SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { type Input, paramNamed } from "../spec/params.ts";
import type { Scene } from "../spec/schema.ts";

/** Returns a scene's inputs, with the choices that they take from data filled in. */
export async function resolveInputs(
  { inputs = [], params = {}, data = {} }: Scene,
  contextAt: (path: string) => MarkContext,
): Promise<Input[]> {
  const resolved: Input[] = [];
  for (const [i, input] of inputs.entries())
    resolved.push(
      await atPath(`inputs[${i}]`, () => {
        const { all = params[input.param] === null } = input;
        paramNamed(params, input.param, "param");
        if (input.data !== undefined && !Object.hasOwn(data, input.data))
          throw new SchemaError("data", `${quote(input.data)} is not a name in the scene's data.`);
        return resolve({ ...input, all }, contextAt(`inputs[${i}]`));
      }),
    );
  return resolved;
}

async function resolve(input: Input, { load }: MarkContext): Promise<Input> {
  const { data, column = input.param } = input;
  const found =
    data === undefined ? undefined : distinctValues([columnOf("column", column, await load(data))]);
  const options =
    input.options ?? found?.map((value) => (value instanceof Date ? formatValue(value) : value));
  if (input.input === "menu" && !options)
    throw new SchemaError("", 'a menu needs "options", or "data" to take them from.');
  if (input.input === "slider" && !options?.length && !(Number(input.min) < Number(input.max)))
    throw new SchemaError(
      "",
      'a slider needs a "min" below its "max", or "options", or "data" to take them from.',
    );
  const lacksAll = input.input === "menu" && input.all && !options?.includes(null);
  return { ...input, options: lacksAll ? [null, ...(options ?? [])] : options };
}
