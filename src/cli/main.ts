#!/usr/bin/env node
import { version } from "../../package.json";
import { TooManyScenesError } from "../scene/load/open-files.ts";
import { parseArguments } from "./arguments.ts";
import { draw } from "./draw.ts";
import { withFlagNames } from "./read-flags.ts";
import { USAGE } from "./usage.ts";
import { UsageError } from "./usage-error.ts";
import { writeOutput } from "./write-output.ts";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A program such as `head` may close the pipe as soon as it has read enough.
  if (error.code !== "EPIPE") fail(new Error(`cannot write to standard output: ${error.message}`));
});
run(process.argv.slice(2)).catch(fail);

async function run(argv: string[]): Promise<void> {
  const args = parseArguments(argv);
  const { command, flags } = args;
  if (flags.help || flags.version) {
    process.stdout.write(flags.help ? USAGE : `${version}\n`);
    return;
  }
  if (flags.json && command !== "inspect") throw new UsageError("--json is for terrella inspect.");
  if (flags.port && command !== "view") throw new UsageError("--port is for terrella view.");
  const output = flags.output ?? flags.outputpath ?? "-";
  if (command === "view") {
    if (output !== "-")
      throw new UsageError("terrella view writes no file. Use Export on the page.");
    process.stdout.write(`${await (await import("./serve/view.ts")).view(args, log)}\n`);
    log("open that address. The page follows changes to the files, until Ctrl+C.");
    return;
  }
  if (/\.(jpe?g|gif|webp|avif|tiff?|bmp|pdf|eps|ai|svgz)$/i.test(output))
    throw new UsageError(`cannot write ${output}: the formats are SVG and PNG.`);
  const result = await (command === "inspect"
    ? (await import("./inspect.ts")).inspect(args)
    : draw(args, { onWarning: log }));
  if (output === "-") process.stdout.write(result);
  else if (command === "inspect" || !/\.png$/i.test(output)) await writeOutput(output, result);
  else
    await writeOutput(
      output,
      await (await import("./png.ts")).pngOf(result, log, flags["pixel-ratio"]),
    );
}

function log(message: string): void {
  process.stderr.write(`terrella: ${withFlagNames(message)}\n`);
}

function fail(error: Error): void {
  log(error.message);
  process.exitCode = error instanceof UsageError || error instanceof TooManyScenesError ? 2 : 1;
}
