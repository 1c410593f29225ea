#!/usr/bin/env node
import { version } from "../../package.json";
import { parseArguments } from "./arguments.ts";
import { draw } from "./draw.ts";
import { withFlagNames } from "./read-flags.ts";
import { USAGE } from "./usage.ts";
import { UsageError } from "./usage-error.ts";
import { writeOutput } from "./write-output.ts";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop listening whenever it has enough.
  if (error.code !== "EPIPE") fail(new Error(`cannot write to standard output: ${error.message}`));
});
run(process.argv.slice(2)).catch(fail);

async function run(given: string[]): Promise<void> {
  const args = parseArguments(given);
  const { command, flags } = args;
  if (flags.help || flags.version) {
    process.stdout.write(flags.help ? USAGE : `${version}\n`);
    return;
  }
  if (flags.json && command !== "inspect") throw new UsageError("--json is for terrella inspect.");
  const result = await (command === "inspect"
    ? (await import("./inspect.ts")).inspect(args)
    : draw(args, { onWarning: say }));
  const output = flags.output ?? flags.outputpath ?? "-";
  if (output === "-") process.stdout.write(result);
  else if (command === "inspect" || !/\.png$/i.test(output)) await writeOutput(output, result);
  else
    await writeOutput(output, await (await import("./png.ts")).pngOf(result, flags["pixel-ratio"]));
}

function say(message: string): void {
  process.stderr.write(`terrella: ${withFlagNames(message)}\n`);
}

function fail(error: Error): void {
  say(error.message);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
