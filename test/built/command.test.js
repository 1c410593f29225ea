import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { renderSVG } from "../../src/svg/export.ts";
import { scratchFolder, terrella } from "../support/command.js";
import { featuresOf, ringsHold } from "../support/read-svg.js";
import { ROOT } from "../support/serve.js";

test("with no options it writes the world from 0,0 to standard output", async () => {
  const stdout = await renderSVG({ view: { center: [0, 0] } });
  expect(terrella([])).toMatchObject({ status: 0, stdout, stderr: "" });
});

test.each(["-o", "--output", "--outputpath"])("-c Cameroon %s FILE", (option) => {
  const cwd = scratchFolder();
  expect(terrella(["-c", "Cameroon", option, "out.svg"], { cwd })).toMatchObject({
    status: 0,
    stdout: "",
  });
  const features = featuresOf(readFileSync(join(cwd, "out.svg"), "utf8"));
  expect(features.find(({ rings }) => ringsHold(rings, [400, 400])).name).toBe("Cameroon");
});

test("every option reaches the scene, negative numbers too", async () => {
  const args =
    "--center -70.6,-33.4 --zoom 2 --roll -15 --distance=2 --width 300 --height 200 --theme dark --title -5°C";
  const view = { center: [-70.6, -33.4], zoom: 2, roll: -15, distance: 2 };
  expect(terrella(args.split(" ")).stdout).toBe(
    await renderSVG({ view, width: 300, height: 200, theme: "dark", title: "-5°C" }),
  );
  expect(terrella(["--fit", "jp", "--projection", "orthographic"]).stdout).toBe(
    await renderSVG({ view: { fit: "Japan", projection: "orthographic" } }),
  );
});

test("--help and --version", () => {
  expect(terrella(["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--center LON,LAT"),
  });
  expect(terrella(["--version"]).stdout).toBe(`${version}\n`);
});

test.each([
  ["--projection mercator --ellipsoid WGS84", 2, "--ellipsoid: only the orthographic"],
  ["--port 80", 2, "is for terrella view"],
  ["-c Camerun", 1, "Did you mean Cameroon?"],
  ["--centre 1,2", 2, "Did you mean --center?"],
  ["--center 12", 2, "--center: expected LON,LAT"],
  ["--center 12,", 2, '--center: expected a number, not ""'],
  ["--center 48,139", 2, "--center: latitude 139 is outside"],
  ["--zoom big", 2, '--zoom: expected a number from 0.01 to 4096, not "big".'],
  ["--width -5", 2, "--width: expected a number"],
  ["--theme drak", 2, 'Did you mean "dark"?'],
  ["--title --zoom 2", 2, "--title needs a value."],
  ["--zoom", 2, "--zoom needs a value."],
  ["--fit Peru --zoom 2", 2, "cannot go together"],
])("%s gives one line and leaves the output whole", (args, status, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "out.svg"), "precious");
  const result = terrella(["-o", "out.svg", ...args.split(" ")], { cwd });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).toMatch(/^terrella: .*\n$/);
  expect([readdirSync(cwd), readFileSync(join(cwd, "out.svg"), "utf8")]).toEqual([
    ["out.svg"],
    "precious",
  ]);
});

test("an output that cannot be written is named", () => {
  const cwd = scratchFolder();
  expect(terrella(["-o", "none/out.svg"], { cwd })).toMatchObject({
    status: 1,
    stderr: "terrella: none/out.svg: cannot write it: there is no such file or folder.\n",
  });
  expect(terrella(["-o", "."], { cwd }).stderr).toContain("it is a folder");
});

test("an output that is a link stays one", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "real.svg"), "");
  symlinkSync("real.svg", join(cwd, "link.svg"));
  terrella(["-o", "link.svg"], { cwd });
  expect(lstatSync(join(cwd, "link.svg")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, "real.svg"), "utf8")).toContain("</svg>");
});

test("a format that it cannot write is refused", () => {
  const cwd = scratchFolder();
  expect(terrella(["-o", "a.jpg"], { cwd }).stderr).toContain("the formats are SVG, PNG and PDF");
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  ["--parallels 30,60", "--projection albers", "a conic projection"],
  ["--clip 40 --projection albers", "--projection gnomonic", "an azimuthal projection"],
  ["--inset 5", "--fit Chad", "--fit"],
  ["--scheme blues airports.csv", "--fill latitude", "--fill"],
])("%s gets a warning until it has %s", (idle, remedy, need) => {
  const run = (line) => terrella(line.split(" "), { cwd: `${ROOT}public/examples/data` });
  expect(run(idle)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${idle.split(" ")[0]} has no effect without ${need}.`),
  });
  expect(run(`${idle} ${remedy}`)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining("no effect"),
  });
});

test("an ellipsoid needs no projection, since it implies one", () => {
  expect(terrella(["--ellipsoid", "WGS84"])).toMatchObject({ status: 0, stderr: "" });
});

test("a PNG says which characters no font has", () => {
  const cwd = scratchFolder();
  const warningFor = (title) => terrella(["--title", title, "-o", "a.png"], { cwd }).stderr;
  // No font has a character that Unicode has not assigned.
  expect(warningFor("Łódź \u{50000}")).toContain("No font on this machine has");
  expect(warningFor("Łódź → ☺")).toBe("");
});
