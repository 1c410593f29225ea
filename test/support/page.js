import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { scratchFolder } from "./command.js";

/** Drops files, given as contents by name, and waits until the page has shown or refused them. */
export async function drop(page, files) {
  const entries = Object.entries(files).map(([name, contents]) => [
    name,
    [...Buffer.from(contents)],
  ]);
  await page.evaluate(async (entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of entries)
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const settled = new Promise((resolve) => {
      const [list, notice] = ["files", "notice-text"].map((id) => document.getElementById(id));
      new MutationObserver(resolve).observe(list, { attributeFilter: ["hidden"] });
      new MutationObserver(() => notice.textContent && resolve()).observe(notice, {
        childList: true,
      });
    });
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    await settled;
  }, entries);
  await page.evaluate(() => globe.idle());
}

export function noticeOf(page) {
  return page.$eval("#notice-text", (notice) => notice.textContent);
}

export function svgOf(page) {
  return page.evaluate(() => globe.idle().then(globe.toSVG));
}

/** The bytes of the file that pressing something downloads. */
export async function downloadBy(page, selector, name) {
  const downloadPath = scratchFolder();
  const session = await page.createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await (await page.waitForSelector(selector)).click();
  const path = join(downloadPath, name);
  await vi.waitFor(() => expect(readdirSync(downloadPath)).toEqual([name]), 60_000);
  return { path, bytes: readFileSync(path) };
}
