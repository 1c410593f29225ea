import { readFile } from "node:fs/promises";
import { availableParallelism, cpus, loadavg } from "node:os";
import { join } from "node:path";
import { launch } from "../browser/renderer.ts";
import { BENCH } from "../paths.ts";

const PEER_PACKAGES = ["d3-geo", "maplibre-gl", "globe.gl", "@deck.gl/core"];

/** What the figures depend on, as lines for the head of the report. */
export async function describeEnvironment(renderer: string): Promise<string[]> {
  const manifest = await readFile(join(BENCH, "package.json"), "utf8");
  const versions: Record<string, string> = JSON.parse(manifest).dependencies;
  return [
    `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform} ${process.arch}`,
    `Load average before the run: ${loadavg()[0].toFixed(1)}`,
    `Node ${process.versions.node}; ${await browserVersion()}`,
    `WebGL is drawn by ${renderer}`,
    PEER_PACKAGES.map((name) => `${name} ${versions[name]}`).join(", "),
  ];
}

async function browserVersion(): Promise<string> {
  const browser = await launch();
  return browser.version().finally(() => browser.close());
}
