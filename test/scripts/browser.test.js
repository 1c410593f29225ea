import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as browsers from "@puppeteer/browsers";
import { afterEach, expect, test, vi } from "vitest";
import { ensureBrowser } from "../../scripts/browser.ts";
import { scratchFolder } from "../support/command.js";

vi.mock("@puppeteer/browsers", async (original) => ({
  ...(await original()),
  getInstalledBrowsers: vi.fn(async () => []),
  detectBrowserPlatform: () => "linux",
  resolveBuildId: async () => "1.2.3",
  install: vi.fn(async () => ({ executablePath: "/downloaded/chrome" })),
}));

// The browser of the machine that runs these tests must stay out of sight.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, existsSync: (path) => path.startsWith(process.env.PATH) && fs.existsSync(path) };
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const WORKING_APT = 'echo "$@" >> "$PATH/log"; [ "$1" = update ] || : > "$PATH/chromium"';

/** Pretends to be a machine whose only programs are these shell scripts. */
function machine({ uid, programs }) {
  const folder = scratchFolder();
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv("PATH", folder);
  vi.stubEnv("PUPPETEER_EXECUTABLE_PATH", undefined);
  vi.spyOn(process, "getuid").mockReturnValue(uid);
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const log = join(folder, "log");
  return {
    folder,
    said: () => warn.mock.calls.join("\n"),
    aptCalls: () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : []),
  };
}

test("a browser that is there is used: the named one, else the installed, else the cached", async () => {
  const cached = { browser: "chrome-headless-shell", executablePath: "/cached/chrome" };
  browsers.getInstalledBrowsers.mockResolvedValue([cached]);
  const { folder, said, aptCalls } = machine({ uid: 0, programs: { "apt-get": WORKING_APT } });
  expect(await ensureBrowser()).toBe("/cached/chrome");
  writeFileSync(join(folder, "google-chrome"), "");
  expect(await ensureBrowser()).toBe(join(folder, "google-chrome"));
  vi.stubEnv("PUPPETEER_EXECUTABLE_PATH", "/named/chrome");
  expect(await ensureBrowser()).toBe("/named/chrome");
  expect({ said: said(), aptCalls: aptCalls() }).toEqual({ said: "", aptCalls: [] });
});

test("root with apt is told, and gets Debian's browser and the font", async () => {
  const { folder, said, aptCalls } = machine({ uid: 0, programs: { "apt-get": WORKING_APT } });
  expect(await ensureBrowser()).toBe(join(folder, "chromium"));
  expect(said()).toMatch(/no Chromium.*Installing chromium/s);
  expect(aptCalls()).toEqual([
    expect.stringMatching(/^update/),
    expect.stringMatching(/^install -y .* chromium fonts-dejavu-core$/),
  ]);
  expect(browsers.install).not.toHaveBeenCalled();
});

test.each([
  ["a user who is not root", { uid: 1000, programs: { "apt-get": WORKING_APT } }],
  ["root without apt", { uid: 0, programs: {} }],
  ["root whose apt fails", { uid: 0, programs: { "apt-get": "exit 100" } }],
])("%s is told, and gets puppeteer's download", async (_, setup) => {
  const { said, aptCalls } = machine(setup);
  expect(await ensureBrowser()).toBe("/downloaded/chrome");
  expect(said()).toMatch(/no Chromium.*Downloading/s);
  expect(aptCalls()).toEqual([]);
  expect(browsers.install).toHaveBeenCalledWith(
    expect.objectContaining({ browser: "chrome-headless-shell", buildId: "1.2.3" }),
  );
});

test("a download that fails is an error that says what to do", async () => {
  machine({ uid: 1000, programs: {} });
  browsers.install.mockRejectedValue(new Error("no network"));
  await expect(ensureBrowser()).rejects.toThrow(/no network.*set PUPPETEER_EXECUTABLE_PATH/);
});
