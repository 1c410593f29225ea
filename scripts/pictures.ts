// Redraws the pictures in the README and the docs with the built command.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { preview } from "vite";
import { FLAT_NAMES, PROJECTION_NAMES, takesPlanarData } from "../src/view/projection/catalog.ts";
import { launchBrowser } from "./browser.ts";

const PICTURES: Record<string, string[]> = {
  "physical.png": ["--center", "75,25", "--basemap", "--theme", "physical"],
  "react.png": [
    "--center",
    "-50,-10",
    "--basemap",
    "--highlight",
    "Brazil",
    "--width",
    "480",
    "--height",
    "480",
  ],
  "alps.png": ["--fit", "Switzerland", "--basemap", "--theme", "physical", "--language", "de"],
  "facets.png": ["docs/scenes/hemispheres.yaml"],
  "ellipsoid.png": ["docs/scenes/tissot.yaml", "--ellipsoid", "1,0.15", "--center", "10,20"],
};

const EXAMPLES = readdirSync("public/examples").filter((name) => name.endsWith(".yaml"));

// These are the tests' snapshots too.
for (const file of EXAMPLES) PICTURES[file.replace("yaml", "svg")] = [`public/examples/${file}`];

for (const name of PROJECTION_NAMES) {
  const isFlat = (FLAT_NAMES as readonly string[]).includes(name);
  const scene = takesPlanarData(name) ? "planar" : name === "albers-usa" ? "states" : "tissot";
  PICTURES[`${name}.png`] = [
    `docs/scenes/${scene}.yaml`,
    "--projection",
    name,
    ...(isFlat ? [] : ["--center", "10,40"]),
  ];
}

for (const [name, args] of Object.entries(PICTURES))
  execFileSync(process.execPath, ["dist/cli.js", ...args, "-o", `docs/images/${name}`], {
    stdio: "inherit",
  });

// A recipe's picture is drawn by the very command or scene that stands under it.
const RECIPE = /^<img src="(.*?)".*\n\n```(sh|yaml)\n([^`]*)```/gm;
for (const [, picture, language, code] of readFileSync("docs/recipes.md", "utf8").matchAll(
  RECIPE,
)) {
  const command = `node ../../dist/cli.js "$@" --pixel-ratio 1.5 -o ../../docs/${picture}`;
  const script = language === "sh" ? code.replace(/ -o \S+/, "") : "terrella -";
  execFileSync("bash", ["-c", `terrella() { ${command}; }\n${script}`], {
    cwd: "public/examples",
    input: code,
  });
}

// The page's gallery has a small picture of each example, which only a browser can write as WebP.
const THUMBNAIL_PX = 400;
const browser = await launchBrowser();
const page = await browser.newPage();
await page.setViewport({ width: THUMBNAIL_PX, height: THUMBNAIL_PX });
const thumbnails = {
  blank: ["--basemap", "--center", "10,20"],
  ...Object.fromEntries(
    EXAMPLES.map((file) => [file.replace(".yaml", ""), [`public/examples/${file}`]]),
  ),
};
for (const [name, args] of Object.entries(thumbnails)) {
  const svg = execFileSync(
    process.execPath,
    ["dist/cli.js", ...args, "--width", "600", "--height", "600"],
    { maxBuffer: 1e8 },
  );
  await page.setContent(
    `<body style="margin: 0"><img width="${THUMBNAIL_PX}" src="data:image/svg+xml;base64,${svg.toString("base64")}">`,
  );
  await page.screenshot({ path: `public/examples/pictures/${name}.webp`, quality: 70 });
}
const site = await preview({ logLevel: "warn" });
await page.setViewport({ width: 1200, height: 720 });
await page.goto(`${site.resolvedUrls?.local[0]}#open=examples/locator.yaml`);
await page.waitForFunction("window.globe");
await page.click("#annotate > summary");
await page.evaluate("globe.idle()");
await page.screenshot({ path: "docs/images/page.png" });
await Promise.all([browser.close(), site.close()]);
