#!/usr/bin/env node
import { version } from "../../package.json";
import { quote } from "../input/suggest.ts";
import { renderSVG } from "../svg/render.ts";
import { parseArguments } from "./arguments.ts";
import { sceneOfFlags } from "./flags-scene.ts";
import { USAGE, UsageError } from "./usage.ts";
import { writeOutput } from "./write-output.ts";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop listening whenever it has enough.
  if (error.code !== "EPIPE") fail(new Error(`cannot write to standard output: ${error.message}`));
});
run(process.argv.slice(2)).catch(fail);

async function run(args: string[]): Promise<void> {
  const { flags, files } = parseArguments(args);
  if (flags.help || flags.version) {
    process.stdout.write(flags.help ? USAGE : `${version}\n`);
    return;
  }
  if (files.length > 0) throw new UsageError(`Unexpected ${quote(files[0])}. See terrella --help.`);
  const svg = await renderSVG(sceneOfFlags(flags));
  const output = flags.output ?? flags.outputpath ?? "-";
  if (output === "-") process.stdout.write(svg);
  else await writeOutput(output, svg);
}

function fail(error: Error): void {
  process.stderr.write(`terrella: ${error.message}\n`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
