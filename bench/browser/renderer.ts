import type { Browser } from "puppeteer-core";
import { launchBrowser } from "../../scripts/browser.ts";

const SOFTWARE = /swiftshader|llvmpipe|software|basic render/i;

let usesGpu = false;

/** Starts a browser with the renderer that `chooseRenderer` has chosen. */
export function launch(): Promise<Browser> {
  return launchBrowser([], usesGpu);
}

/** Takes the machine's GPU if it has one that Chromium can use, and returns what WebGL draws with. */
export async function chooseRenderer(isSoftwareAsked: boolean): Promise<string> {
  usesGpu = !isSoftwareAsked;
  let name = await rendererName();
  if (usesGpu && (!name || SOFTWARE.test(name))) {
    usesGpu = false;
    name = await rendererName();
  }
  return `${usesGpu ? "a GPU" : "software"}: ${name}`;
}

async function rendererName(): Promise<string | undefined> {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    return await page.evaluate(() => {
      const gl = document.createElement("canvas").getContext("webgl");
      const info = gl?.getExtension("WEBGL_debug_renderer_info");
      return gl?.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
    });
  } finally {
    await browser.close();
  }
}
