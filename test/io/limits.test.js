import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readFile } from "../../src/io/read.ts";
import { scratchFolder } from "../support/command.js";
import { read, zip } from "../support/sample-files.js";

test("a file over the limit is refused by its size", async () => {
  const path = join(scratchFolder(), "huge.csv");
  writeFileSync(path, "");
  truncateSync(path, 500_000_001);
  await expect(readFile(path, "huge.csv", {})).rejects.toThrow(
    "huge.csv: it is over the limit of 500 MB",
  );
});

test("so is one that unpacks to more", async () => {
  const member = gzipSync(Buffer.alloc(50_000_000, "a"));
  await expect(read(Buffer.concat(Array(11).fill(member)))).rejects.toThrow(
    "limit of 500 MB, once unpacked",
  );

  const archive = zip({ "a.csv": [new Uint8Array(500_000_001), { level: 1 }] });
  await expect(read(archive)).rejects.toThrow("limit of 500 MB, once unpacked");
});

test.each([
  ["JSON", "[".repeat(100_000)],
  ["XML", `<svg viewBox="0 0 2 1">${"<g>".repeat(300)}${"</g>".repeat(300)}</svg>`],
])("%s that nests too deeply", async (_, file) => {
  await expect(read(file)).rejects.toThrow(
    "line 1: it is over the limit of 200 levels of nesting.",
  );
});

test("a small file cannot multiply into too much", async () => {
  const arcs = [Array.from({ length: 10_000 }, (_, i) => [i % 90, 0])];
  const objects = { line: { type: "LineString", arcs: Array(3000).fill(0) } };
  await expect(read(JSON.stringify({ type: "Topology", arcs, objects }))).rejects.toThrow(
    "limit of 25,000,000 vertices",
  );

  const tiers = Array.from(
    { length: 9 },
    (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(10)}</g>`,
  );
  await expect(read(`<svg viewBox="0 0 2 1"><g id="g0"/>${tiers.join("")}</svg>`)).rejects.toThrow(
    "reuses elements more than",
  );
});

test("too many columns", async () => {
  const names = Array.from({ length: 5001 }, (_, i) => `c${i}`).join();
  await expect(read(`${names}\n${names}\n`)).rejects.toThrow("limit of 5,000 columns");
});
