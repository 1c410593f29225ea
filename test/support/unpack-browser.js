import { findBrowser } from "../../scripts/browser.ts";

/** Unpacking or downloading a browser happens once, and outside any test's time limit. */
export async function setup() {
  process.env.PUPPETEER_EXECUTABLE_PATH = await findBrowser();
}
