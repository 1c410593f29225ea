#!/usr/bin/env node
import { version } from "../../package.json";
import { TooManyScenesError } from "../scene/load/open-files.ts";
import { parseArguments } from "./arguments.ts";
import { draw } from "./draw.ts";
import type { Flags } from "./flags.ts";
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
  if (/\.(jpe?g|gif|webp|avif|tiff?|bmp|eps|ai|svgz)$/i.test(output))
    throw new UsageError(`cannot write ${output}: the formats are SVG, PNG and PDF.`);
  const queryTimeout =
    flags["query-timeout"] === undefined ? undefined : Number(flags["query-timeout"]);
  if (queryTimeout !== undefined && !(queryTimeout > 0))
    throw new UsageError("--query-timeout: expected a number of seconds above 0.");
  const parts =
    command === "inspect"
      ? [await (await import("./inspect.ts")).inspect(args)]
      : await draw(args, { onWarning: log, queryTimeout });
  if (output === "-") process.stdout.write(parts.join(""));
  else
    await writeOutput(output, command === "inspect" ? parts : await convert(parts, output, flags));
}

/** Returns a picture in the format that its file's name asks for. */
async function convert(
  parts: string[],
  name: string,
  flags: Flags,
): Promise<string[] | Uint8Array> {
  if (!/\.(png|pdf)$/i.test(name)) return parts;
  const svg = parts.join("");
  if (/\.png$/i.test(name)) return (await import("./png.ts")).pngOf(svg, log, flags["pixel-ratio"]);

  const { pdfOf } = await import("../pdf/document.ts");
  return pdfOf(svg, async (runs) => (await import("./machine-fonts.ts")).outlineText(runs, log));
}

function log(message: string): void {
  process.stderr.write(`terrella: ${withFlagNames(message)}\n`);
}

function fail(error: Error): void {
  log(error.message);
  process.exitCode = error instanceof UsageError || error instanceof TooManyScenesError ? 2 : 1;
}
