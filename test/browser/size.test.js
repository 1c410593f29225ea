import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";

const browser = useBrowser();

test("a plain globe fetches at most 130 KB of code and 270 KB in all, gzipped", async () => {
  const urls = new Set();
  await browser.openGlobe({}, {}, (page) =>
    page.on("request", (request) => urls.add(request.url())),
  );
  let [codeBytes, allBytes] = [0, 0];
  for (const url of [...urls].filter((url) => url.startsWith(browser.origin))) {
    const { length } = gzipSync(await (await fetch(url)).arrayBuffer());
    allBytes += length;
    if (url.endsWith(".js")) codeBytes += length;
  }
  expect(codeBytes, "the code is counted").toBeGreaterThan(0);
  expect(allBytes, "the atlas is counted too").toBeGreaterThan(codeBytes + 10_000);
  expect(codeBytes, "bytes of code").toBeLessThanOrEqual(130_000);
  expect(allBytes, "bytes in all").toBeLessThanOrEqual(270_000);
});
