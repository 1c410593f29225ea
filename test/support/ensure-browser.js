import { ensureBrowser } from "../../scripts/browser.ts";

/** A missing browser is installed or downloaded once, outside any test's time limit. */
export async function setup() {
  process.env.PUPPETEER_EXECUTABLE_PATH = await ensureBrowser();
}
