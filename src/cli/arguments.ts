import { parseArgs } from "node:util";
import type { ReadSettings } from "../io/read-settings.ts";
import type { SourceEntry } from "../io/source.ts";
import { nearest, quote } from "../validate/suggest.ts";
import { optionsOfFlags, READ_FLAGS } from "./read-flags.ts";
import { UsageError } from "./usage-error.ts";

const OPTIONS = {
  center: { type: "string" },
  country: { type: "string", short: "c" },
  fit: { type: "string" },
  zoom: { type: "string" },
  roll: { type: "string" },
  projection: { type: "string" },
  distance: { type: "string" },
  clip: { type: "string" },
  parallels: { type: "string" },
  ellipsoid: { type: "string" },
  inset: { type: "string" },
  precision: { type: "string" },
  facet: { type: "string" },
  width: { type: "string" },
  height: { type: "string" },
  title: { type: "string" },
  caption: { type: "string" },
  background: { type: "string" },
  labels: { type: "boolean" },
  theme: { type: "string" },
  map: { type: "string" },
  fill: { type: "string" },
  r: { type: "string" },
  reduce: { type: "string" },
  scheme: { type: "string" },
  scale: { type: "string" },
  "pixel-ratio": { type: "string" },
  param: { type: "string" },
  port: { type: "string" },
  json: { type: "boolean" },
  output: { type: "string", short: "o" },
  outputpath: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Name = keyof typeof OPTIONS;

export type Flags = {
  [Key in Name]?: (typeof OPTIONS)[Key]["type"] extends "string" ? string : boolean;
};

export interface Arguments {
  command: "draw" | "inspect" | "view";
  flags: Flags;
  /** Each with the reading options that were given for it. */
  files: SourceEntry[];
  map?: SourceEntry;
  /** Names and values. */
  params: [string, string][];
}

const ALL_OPTIONS: Record<string, { type: "string" | "boolean"; short?: string }> = {
  ...OPTIONS,
  ...Object.fromEntries([...READ_FLAGS.keys()].map((flag) => [flag, { type: "string" }])),
};

export function parseArguments(given: string[]): Arguments {
  const command = given[0] === "inspect" || given[0] === "view" ? given[0] : "draw";
  const args = given.slice(command === "draw" ? 0 : 1);
  // Node's strict mode would refuse `--center -70,40`, so the checks are made here.
  const { values, tokens } = parseArgs({ args, options: ALL_OPTIONS, strict: false, tokens: true });

  const params: Arguments["params"] = [];
  const shared: ReadSettings = {};
  const named: { file: string; isMap: boolean; settings: ReadSettings }[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") named.push({ file: token.value, isMap: false, settings: {} });
    if (token.kind !== "option") continue;
    checkOption(token);
    const { name, value = "" } = token;
    if (name === "map") named.push({ file: value, isMap: true, settings: {} });
    if (name === "param") {
      const [, param, text] = /^([^=]+)=(.*)$/s.exec(value) ?? [];
      if (param === undefined) throw new UsageError("--param takes NAME=VALUE.");
      params.push([param, text]);
    }
    const option = READ_FLAGS.get(name);
    if (option) (named.at(-1)?.settings ?? shared)[option] = value;
  }
  const idle = [...READ_FLAGS.keys()].find((flag) => flag in values);
  if (idle && named.length === 0) throw new UsageError(`--${idle} needs a file to apply to.`);

  const entries = (areMaps: boolean): SourceEntry[] =>
    named
      .filter(({ isMap }) => isMap === areMaps)
      .map(({ file, settings }) => ({ file, ...optionsOfFlags({ ...shared, ...settings }) }));
  return {
    command,
    flags: values as Flags,
    params,
    files: entries(false),
    map: entries(true).at(-1),
  };
}

function checkOption(token: {
  name: string;
  rawName: string;
  value?: string;
  inlineValue?: boolean;
}): void {
  const { name, rawName, value, inlineValue } = token;
  if (!Object.hasOwn(ALL_OPTIONS, name)) {
    const [guess] = nearest(name, Object.keys(ALL_OPTIONS), 1);
    const advice = guess ? `Did you mean --${guess}?` : "See terrella --help.";
    throw new UsageError(`There is no option ${quote(rawName)}. ${advice}`);
  }
  const takesValue = ALL_OPTIONS[name].type === "string";
  if (takesValue && (value === undefined || (!inlineValue && /^--?[a-z][a-z-]*(=|$)/i.test(value))))
    throw new UsageError(`${rawName} needs a value.`);
  if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
}
