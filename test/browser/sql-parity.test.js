import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { terrella as runCommand, scratchFolder } from "../support/command.js";
import { drop, noticeOf, svgOf } from "../support/page.js";

const browser = useBrowser();

/** Each expression is given with the text that it must come to, in the page and in the command. */
const EXPRESSIONS = [
  ["hour(to_timestamp(0))", "0"],
  ["strftime(to_timestamp(86399.5), '%d %H:%M')", "01 23:59"],
  ["(current_date - now()::date)", "0"],
  ["(today() = current_timestamp::date)::int", "1"],
  ["(year(now()) between 2020 and 2200)::int", "1"],
  ["hour('2020-01-01 12:00:00+02'::timestamptz::timestamp)", "10"],
  ["613196570357137407::bigint", "613196570357137407"],
  ["18446744073709551615::ubigint", "18446744073709551615"],
  ["3.75::decimal(9, 2)", "3.75"],
  ["timestamp '2020-01-01 00:02:00' - timestamp '2020-01-01 00:00:30'", "90"],
  ["{a: 1, b: 'x'}", "{'a': 1, 'b': x}"],
  ["[1, 2]", "[1, 2]"],
  ["map(['k'], [1])", "{k=1}"],
  [`regexp_extract('{"key": "x"}', '"key": *"([^"]*)"', 1)`, "x"],
];

const sceneOf = (...expressions) =>
  JSON.stringify({
    marks: expressions.map((expression, i) => ({
      mark: "text",
      data: { sql: `select 0 as lon, ${60 - 8 * i} as lat, ${expression} as v` },
      text: "v",
    })),
  });

const textsOf = (svg) =>
  Array.from(svg.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) =>
    text.replaceAll(/&(apos|#39);/g, "'"),
  );

test("a query gives the same in the page and the command, whatever the time zone", async () => {
  const scene = sceneOf(...EXPRESSIONS.map(([expression]) => expression));
  const path = join(scratchFolder(), "scene.json");
  writeFileSync(path, scene);
  const { stdout, stderr } = runCommand([path], {
    env: { ...process.env, TZ: "America/New_York" },
  });
  const page = await browser.openSite("", {}, (page) => page.emulateTimezone("Asia/Tokyo"));
  await drop(page, { "scene.json": scene });
  const expected = EXPRESSIONS.map(([, text]) => text);
  expect([stderr, await noticeOf(page)]).toEqual(["", ""]);
  expect([...new Set(textsOf(stdout))]).toEqual([...new Set(expected)]);
  expect(textsOf(await svgOf(page))).toEqual(textsOf(stdout));
});

test("what only an extension can do is refused with advice that works", async () => {
  const page = await browser.openSite();
  for (const [expression, advice] of [
    [`'{"a": 1}' ->> 'a'`, "regexp_extract"],
    ["json_extract('{}', 'a')", "regexp_extract"],
    ["hour('2020-01-01 12:00:00+02'::timestamptz)", "::timestamp"],
    ["st_point(1, 2)", "A connector"],
  ]) {
    await drop(page, { "scene.json": sceneOf(expression) });
    expect(await noticeOf(page), expression).toContain(advice);
    expect(await noticeOf(page), expression).not.toMatch(/INSTALL|LOAD|autoload/);
  }
});

test("a runaway query in the page is cancelled, and the scene and its tables stay", async () => {
  const page = await browser.openSite();
  const sql =
    "select lon, lat, name from rows where (select count(*) from range($n::bigint) t(i) where hash(i) % 7 = 0) >= 0";
  const rows = [{ lon: 0, lat: 0, name: "Ash" }];
  const scene = { params: { n: 1 }, data: { rows }, marks: [{ mark: "dot", data: { sql } }] };
  await drop(page, { "scene.json": JSON.stringify(scene) });
  const before = await svgOf(page);
  expect(before).toContain('data-name="Ash"');
  const outcome = await page.evaluate(() =>
    globe.setParams({ n: 1e14 }, { signal: AbortSignal.timeout(500) }).catch(({ name }) => name),
  );
  expect([outcome, await page.evaluate(() => globe.params)]).toEqual(["TimeoutError", { n: 1 }]);
  expect(await svgOf(page)).toBe(before);
  await page.evaluate(() => globe.setParams({ n: 2 }));
  expect(await svgOf(page)).toBe(before);

  const dropped = drop(page, { "slow.json": JSON.stringify({ ...scene, params: { n: 1e14 } }) });
  await page.waitForSelector("#progress-cancel", { visible: true });
  await page.click("#progress-cancel");
  await dropped;
  await page.evaluate(() => globe.setParams({ n: 3 }));
  expect([await svgOf(page), await noticeOf(page)]).toEqual([before, ""]);
});
