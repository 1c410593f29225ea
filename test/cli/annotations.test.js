import { openSync } from "fontkit";
import { expect, test } from "vitest";
import { FONT_URLS, SHIPPED_CHARACTERS } from "../../src/pdf/fonts.ts";
import { elementsOf, markOf } from "../support/read-svg.js";
import { run } from "../support/run-command.js";

test("the flags add pins, a route, a locator and a scale bar", async () => {
  const pins = '--pin Nairobi --pin "39.7,-4.05=The port = here" --route';
  const { document, warnings } = await run(
    "",
    `--fit Kenya ${pins} --locator --scalebar --source "Source: us"`,
  );
  expect(warnings).toEqual([]);
  expect(["route", "locator", "scalebar"].filter((mark) => !markOf(document, mark))).toEqual([]);
  expect(elementsOf(document, "text").map(({ textContent }) => textContent)).toEqual(
    expect.arrayContaining(["Nairobi", "The port = here", "Source: us"]),
  );
});

test("the globe turns to a pin, and says so if it was told to look elsewhere", async () => {
  expect(await run("", "--pin Tokyo")).toMatchObject({
    svg: expect.stringContaining(">Tokyo</text>"),
    warnings: [],
  });
  expect((await run("", "--pin Tokyo -c Peru")).warnings).toEqual([
    'The pin "Tokyo" is outside the picture.',
  ]);
});

test("a bad pin or route names its flag", async () => {
  await expect(run("", "--pin Narnia")).rejects.toThrow('--pin: There is no place called "Narnia"');
  await expect(run("", "--pin Lima --route")).rejects.toThrow("--route needs at least two pins.");
});

test.each(Object.entries(FONT_URLS))(
  "the %s face has each character that a PDF writes in it",
  (_, url) => {
    const font = openSync(new URL(url).pathname.replace(/^\/(@fs|(?=node_modules))/, ""));
    const all = String.fromCodePoint(...Array.from({ length: 0xd800 }, (_, code) => code));
    const missing = all
      .match(SHIPPED_CHARACTERS)
      .filter((each) => /\S/.test(each) && !font.hasGlyphForCodePoint(each.codePointAt(0)));
    expect(missing).toEqual([]);
  },
);
