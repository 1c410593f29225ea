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
  await page.evaluate((entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of entries)
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, entries);
  await settle(page);
}

/** Waits until the edits so far are shown, and the panels that they have opened. */
export function settle(page) {
  return page.evaluate(async () => {
    for (let round = 0; round < 3; round++) {
      await globe.idle();
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
  });
}

/** Presses the button with this name. */
export async function press(page, name) {
  await (await page.waitForSelector(`::-p-aria([name="${name}"][role="button"])`)).click();
  await settle(page);
}

/** Where a position is in the window, however the page has placed and scaled its frame. */
export async function pointOf(page, position) {
  await settle(page);
  return page.$eval(
    ".terrella",
    (element, at) => {
      const { left, top, width } = element.getBoundingClientRect();
      const [x, y] = globe.project(at).map((px) => (px * width) / element.clientWidth);
      return [left + x, top + y];
    },
    position,
  );
}

export async function clickOn(page, position) {
  await page.mouse.click(...(await pointOf(page, position)));
  await settle(page);
}

export async function search(page, query) {
  await page.click("#search", { count: 3 });
  await page.type("#search", `${query}\n`);
  await page.waitForSelector("#results[hidden]");
  await settle(page);
}

/** Replaces a field's text by keys. Puppeteer's `fill` empties it without an event, which a render can undo. */
export async function retype(page, selector, text) {
  const field = await page.waitForSelector(selector);
  await settle(page);
  await field.focus();
  await field.evaluate((input) => input.select());
  await page.keyboard.type(text);
}

export async function reload(page) {
  await settle(page);
  await page.reload();
  await page.waitForFunction(() => window.globe);
  await settle(page);
}

/** The address, once it has caught up with the page. */
export async function hashOf(page) {
  await settle(page);
  let [before, hash] = [];
  do {
    before = hash;
    hash = await page.evaluate(
      () => new Promise((resolve) => setTimeout(() => resolve(location.hash), 800)),
    );
  } while (hash !== before);
  return hash;
}

export function noticeOf(page) {
  return page.$eval("#notice-text", (notice) => notice.textContent);
}

export async function svgOf(page) {
  await settle(page);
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
