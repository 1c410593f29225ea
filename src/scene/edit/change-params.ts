import { check, SchemaError } from "../../validate/schema.ts";
import { type Input, type Params, paramNamed, paramsSchema } from "../spec/params.ts";

interface Parametric {
  params?: Params;
  inputs?: Input[];
}

/** Returns a scene with some parameters changed. Only declared parameters can be changed. */
export function withParams<Scene extends Parametric>(scene: Scene, changes: Params): Scene {
  const { params = {}, inputs } = scene;
  const changed = { ...params };
  for (const [name, value] of Object.entries(check(paramsSchema, changes, "params"))) {
    // A list parameter stays a list, because SQL's `in` would search a string for substrings.
    const isList = Array.isArray(paramNamed(params, name, "params"));
    changed[name] = isList && value !== null ? [value].flat() : value;
  }
  // A menu must still offer All (null) after the change, and also in a saved scene.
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

/**
 * Changes parameters from the text of a link or a command line. Each text is parsed as the type
 * that its parameter has now.
 */
export function withParamTexts<Scene extends Parametric>(
  scene: Scene,
  texts: [string, string][],
): Scene {
  const entries = texts.map(([name, text]) => [
    name,
    parseParam(text, paramNamed(scene.params ?? {}, name, "params"), name),
  ]);
  return entries.length > 0 ? withParams(scene, Object.fromEntries(entries)) : scene;
}

export function textOfParam(value: Params[string]): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

function parseParam(text: string, current: Params[string], name: string): unknown {
  if (text === "null") return null;
  if (typeof current === "string") return text;
  if (Array.isArray(current) && !text.startsWith("["))
    return text === ""
      ? []
      : text.split(",").map((part) => parseParam(part.trim(), current[0] ?? null, name));
  try {
    return JSON.parse(text);
  } catch {
    if (current === null) return text;
    throw new SchemaError(
      `params.${name}`,
      `expected a value like ${JSON.stringify(current)}, not ${JSON.stringify(text)}.`,
    );
  }
}
