import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { bundleReact } from "../support/bundle.js";
import { scratchFolder, startView, terrella } from "../support/command.js";
import { ROOT, serve } from "../support/serve.js";

const browser = useBrowser();

const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Fragments are fenced as `text`, and are not run. */
const EXAMPLES = PAGES.flatMap((page) =>
  Array.from(
    read(page).matchAll(/^```(\w+)\n(.*?)^```/gms),
    ({ 1: language, 2: code, index, input }) => ({
      place: `${page}:${input.slice(0, index).split("\n").length}`,
      language,
      code,
      text: input,
    }),
  ),
).filter(({ language }) => language !== "text");

/** The examples' folder, as a project that has installed Terrella. */
function project() {
  const cwd = scratchFolder();
  cpSync(join(ROOT, "public/examples"), cwd, {
    recursive: true,
    filter: (path) => !path.endsWith(".parquet"),
  });
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(cwd, "node_modules/terrella"));
  symlinkSync(join(ROOT, "dist/cli.js"), join(cwd, "node_modules/.bin/terrella"));
  for (const name of ["d3-geo", "@uwdata"])
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
  return cwd;
}

async function openPage(cwd, html) {
  writeFileSync(join(cwd, "index.html"), `<!doctype html><link rel="icon" href="data:,">${html}`);
  const server = await serve(cwd);
  onTestFinished(server.close);
  const page = await browser.newPage();
  await page.goto(server.origin);
  return page;
}

const RUNNERS = {
  /** A command may warn only of what its page quotes. */
  async sh(code, cwd, text) {
    const env = { ...process.env, PATH: `${join(cwd, "node_modules/.bin")}:${process.env.PATH}` };
    for (const line of code.trim().replaceAll("\\\n", "").split("\n")) {
      const [, viewed] = /^terrella view (.*)/.exec(line) ?? [];
      if (viewed)
        expect((await fetch(await startView(viewed.split(" "), { cwd }))).status).toBe(200);
      else {
        const { status, stderr } = spawnSync("bash", ["-c", line], { cwd, env, encoding: "utf8" });
        expect([status, text.includes(stderr) ? "" : stderr], line).toEqual([0, ""]);
      }
    }
  },
  yaml(code, cwd) {
    writeFileSync(join(cwd, "example.yaml"), code);
    const { stderr, stdout } = terrella(["example.yaml"], { cwd });
    expect([stderr, stdout.includes("data-name")]).toEqual(["", true]);
  },
  async js(code, cwd) {
    writeFileSync(join(cwd, "example.js"), code);
    if (code.includes("document.")) {
      const imports = { terrella: "/node_modules/terrella/dist/browser/terrella.js" };
      const page = await openPage(
        cwd,
        `<script type="importmap">${JSON.stringify({ imports })}</script><div id="globe" style="width: 400px"></div>`,
      );
      await page.evaluate('import("/example.js").then(() => {})');
      expect(await page.$("#globe canvas")).not.toBeNull();
    } else {
      writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
      const result = spawnSync(process.execPath, ["example.js"], {
        cwd,
        encoding: "utf8",
        maxBuffer: 2 ** 26,
      });
      expect([result.stderr, result.status]).toEqual(["", 0]);
    }
  },
  async jsx(code, cwd) {
    writeFileSync(join(cwd, "example.jsx"), code);
    writeFileSync(
      join(cwd, "main.jsx"),
      `import { createRoot } from "react-dom/client";
      import Example from "./example.jsx";
      createRoot(document.querySelector("#root")).render(<Example />);`,
    );
    const library = "/node_modules/terrella/dist/browser/terrella.js";
    const page = await openPage(cwd, '<div id="root"></div>');
    await page.addScriptTag({
      type: "module",
      content: await bundleReact(join(cwd, "main.jsx"), library),
    });
    const canvas = await page.waitForSelector("#root canvas");
    // The example names what was clicked, and Argentina lies below the middle of its globe.
    const clickAndRead = async () => {
      await canvas.click({ offset: { x: 180, y: 358 } });
      return page.$eval("figcaption", (caption) => caption.textContent);
    };
    await expect.poll(clickAndRead, { interval: 1000, timeout: 30_000 }).toBe("Argentina");
  },
  async html(code, cwd) {
    const page = await openPage(cwd, code);
    expect(
      await page.$eval("terrella-globe", async ({ ready }) => (await ready).toSVG()),
    ).toContain("data-name");
  },
};

test.each(EXAMPLES)("the $language at $place runs", ({ language, code, text }) =>
  RUNNERS[language](code, project(), text),
);

test.each(PAGES)("the links and pictures of %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading.toLowerCase().replace(/[,:]/g, "").replaceAll(" ", "-"),
    );
  const broken = Array.from(
    read(page).matchAll(/(?:\]\(|<img src=")(?!https?:)([^)"]*)/g),
    ([, link]) => link,
  ).filter((link) => {
    const [file, anchor] = link.split("#");
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("all that the library exports, and every option of the command, is in the docs", () => {
  const exported = Array.from(read("src/index.ts").matchAll(/(\w+)(?:,| \})/g), ([, name]) => name);
  const flags = terrella(["--help"]).stdout.match(/--[a-z-]+/g);
  expect([exported.length > 10, flags.length > 30]).toEqual([true, true]);
  expect(exported.filter((name) => !read("docs/library.md").includes(`\`${name}`))).toEqual([]);
  expect(flags.filter((flag) => !read("docs/command.md").includes(flag))).toEqual([]);
});
