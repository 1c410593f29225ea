import { check, SchemaError } from "../../validate/schema.ts";
import { type Input, type Params, paramNamed, paramsSchema } from "../spec/params.ts";

interface Parametric {
  params?: Params;
  inputs?: Input[];
}

/** A scene with some of its parameters changed. Only those that it declares can be. */
export function withParams<Scene extends Parametric>(scene: Scene, changes: Params): Scene {
  const { params = {}, inputs } = scene;
  const changed = { ...params };
  for (const [name, value] of Object.entries(check(paramsSchema, changes, "params"))) {
    // A list stays one, since SQL's `in` would look for a text's parts.
    const isList = Array.isArray(paramNamed(params, name, "params"));
    changed[name] = isList && value !== null ? [value].flat() : value;
  }
  // The way back to null must outlast the change, in a saved scene too.
  const needsAll = ({ input, param, all }: Input): boolean =>
    input === "menu" && all === undefined && params[param] === null;
  return {
    ...scene,
    params: changed,
    ...(inputs?.some(needsAll) && {
      inputs: inputs.map((input) => (needsAll(input) ? { ...input, all: true } : input)),
    }),
  };
}

/** The same with values from a link or a command line, each read as the kind that it has now. */
export function withParamTexts<Scene extends Parametric>(
  scene: Scene,
  texts: [string, string][],
): Scene {
  const entries = texts.map(([name, text]) => [
    name,
    read(text, paramNamed(scene.params ?? {}, name, "params"), name),
  ]);
  return entries.length > 0 ? withParams(scene, Object.fromEntries(entries)) : scene;
}

export function textOfParam(value: Params[string]): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

function read(text: string, like: Params[string], name: string): unknown {
  if (text === "null") return null;
  if (typeof like === "string") return text;
  if (Array.isArray(like) && !text.startsWith("["))
    return text === ""
      ? []
      : text.split(",").map((part) => read(part.trim(), like[0] ?? null, name));
  try {
    return JSON.parse(text);
  } catch {
    if (like === null) return text;
    throw new SchemaError(
      `params.${name}`,
      `expected a value like ${JSON.stringify(like)}, not ${JSON.stringify(text)}.`,
    );
  }
}
