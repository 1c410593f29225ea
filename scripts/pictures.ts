// Redraws the pictures in the README and the docs with the built command.
import { execFileSync } from "node:child_process";

const PICTURES: Record<string, string[]> = {
  globe: ["--center", "20,18", "--theme", "political", "--width", "480", "--height", "480"],
};

for (const [name, args] of Object.entries(PICTURES)) {
  execFileSync(process.execPath, ["dist/cli.js", ...args, "-o", `docs/images/${name}.svg`], {
    stdio: "inherit",
  });
}
