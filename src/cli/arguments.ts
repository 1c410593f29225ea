import { parseArgs } from "node:util";
import type { ReadSettings } from "../io/read-settings.ts";
import { READ_SETTINGS, REPEAT_MARK } from "../io/read-settings.ts";
import type { SourceEntry } from "../io/source.ts";
import { nearest, quote } from "../validate/suggest.ts";
import type { Flags } from "./flags.ts";
import { ALL_FLAGS } from "./flags.ts";
import { optionsOfFlags, READ_FLAGS } from "./read-flags.ts";
import { UsageError } from "./usage-error.ts";

export interface Arguments {
  command: "draw" | "inspect" | "view";
  flags: Flags;
  /** Each entry has the reading options that were given for its file. */
  files: SourceEntry[];
  map?: SourceEntry;
  /** Each pair is a parameter's name and its value. */
  params: [string, string][];
}

/** This table describes the flags in the form that Node's `parseArgs` takes. */
const ALL_OPTIONS: Record<
  string,
  { type: "string" | "boolean"; short?: string; multiple?: boolean }
> = Object.fromEntries(
  ALL_FLAGS.map(([name, { form, short, isRepeatable = false }]) => [
    name,
    { type: form ? "string" : "boolean", multiple: isRepeatable, ...(short && { short }) },
  ]),
);

export function parseArguments(argv: string[]): Arguments {
  const command = argv[0] === "inspect" || argv[0] === "view" ? argv[0] : "draw";
  const args = argv.slice(command === "draw" ? 0 : 1);
  // Node's strict mode would refuse `--center -70,40`, so the checks are made here.
  const { values, tokens } = parseArgs({ args, options: ALL_OPTIONS, strict: false, tokens: true });

  const params: Arguments["params"] = [];
  const shared: ReadSettings = {};
  const inputs: { file: string; isMap: boolean; settings: ReadSettings }[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") inputs.push({ file: token.value, isMap: false, settings: {} });
    if (token.kind !== "option") continue;
    checkOption(token);
    const { name, value = "" } = token;
    if (name === "map") inputs.push({ file: value, isMap: true, settings: {} });
    if (name === "param") {
      const [, param, text] = /^([^=]+)=(.*)$/s.exec(value) ?? [];
      if (param === undefined) throw new UsageError("--param takes NAME=VALUE.");
      params.push([param, text]);
    }
    const option = READ_FLAGS.get(name);
    if (!option) continue;
    const settings = inputs.at(-1)?.settings ?? shared;
    const earlier = READ_SETTINGS[option].isRepeatable ? (settings[option] ?? []) : [];
    settings[option] = [earlier, value].flat().join(REPEAT_MARK);
  }
  const readFlag = [...READ_FLAGS.keys()].find((flag) => flag in values);
  if (readFlag && inputs.length === 0)
    throw new UsageError(`--${readFlag} needs a file to apply to.`);

  const entries = (areMaps: boolean): SourceEntry[] =>
    inputs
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
