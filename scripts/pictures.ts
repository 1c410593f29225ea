// Redraws the pictures in the README and the docs with the built command.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { FLAT_NAMES, PROJECTION_NAMES, takesPlanarData } from "../src/view/projection/catalog.ts";

const PICTURES: Record<string, string[]> = {
  "physical.png": ["--center", "75,25", "--basemap", "--theme", "physical"],
  "kenya.png": ["--fit", "Kenya", "--basemap", "--highlight", "Kenya"],
  "alps.png": ["--fit", "Switzerland", "--basemap", "--theme", "physical", "--language", "de"],
  "facets.png": ["docs/scenes/hemispheres.yaml"],
  "ellipsoid.png": ["docs/scenes/tissot.yaml", "--ellipsoid", "1,0.15", "--center", "10,20"],
};

// These are the tests' snapshots too.
for (const file of readdirSync("public/examples").filter((name) => name.endsWith(".yaml")))
  PICTURES[file.replace("yaml", "svg")] = [`public/examples/${file}`];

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
