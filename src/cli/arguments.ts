import { parseArgs } from "node:util";
import { nearest, quote } from "../input/suggest.ts";
import { UsageError } from "./usage.ts";

const OPTIONS = {
  center: { type: "string" },
  country: { type: "string", short: "c" },
  fit: { type: "string" },
  zoom: { type: "string" },
  roll: { type: "string" },
  projection: { type: "string" },
  distance: { type: "string" },
  width: { type: "string" },
  height: { type: "string" },
  title: { type: "string" },
  theme: { type: "string" },
  output: { type: "string", short: "o" },
  outputpath: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Name = keyof typeof OPTIONS;

export type Flags = {
  [Key in Name]?: (typeof OPTIONS)[Key]["type"] extends "string" ? string : boolean;
};

export function parseArguments(args: string[]): { flags: Flags; files: string[] } {
  // Node's strict mode would refuse `--center -70,40`, so the checks are made here.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) {
      const [guess] = nearest(name, Object.keys(OPTIONS), 1);
      const advice = guess ? `Did you mean --${guess}?` : "See terrella --help.";
      throw new UsageError(`There is no option ${quote(rawName)}. ${advice}`);
    }
    const takesValue = OPTIONS[name as Name].type === "string";
    if (takesValue && (value === undefined || (!inlineValue && /^--?[a-z]+(=|$)/i.test(value)))) {
      throw new UsageError(`${rawName} needs a value.`);
    }
    if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
  }
  return { flags: values as Flags, files: positionals };
}
