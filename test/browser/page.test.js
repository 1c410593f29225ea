import { expect, test } from "vitest";
import { restingView, useBrowser } from "../support/browser.js";
import { downloadBy, settle } from "../support/page.js";
import { featuresOf } from "../support/read-svg.js";

const browser = useBrowser();

const control = (page, name) =>
  page.waitForSelector(`::-p-aria(${name}):is(button, input, select)`);
const middleCountry = (page) =>
  page.evaluate(() => globe.idle().then(() => globe.pick(globe.project(globe.view.center))?.name));

test("search flies to a country by keyboard or by mouse, and forgives a slip", async () => {
  const page = await browser.openSite();
  await page.type("#search", "ivory coast\n");
  expect(await middleCountry(page)).toBe("Côte d'Ivoire");

  await page.type("#search", "Mongolai");
  await page.click("[role=option]");
  expect(await middleCountry(page)).toBe("Mongolia");

  await page.type("#search", "niger");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  expect(await middleCountry(page)).toBe("Nigeria");

  await page.type("#search", "qqqqqq\n");
  await expect
    .poll(() => page.$eval("#results", (list) => list.textContent), { timeout: 30_000 })
    .toBe("No place has such a name");
});

test("Export SVG downloads the frame on the screen", async () => {
  const page = await browser.openSite("#fit=Cameroon&theme=political");
  const saved = String((await downloadBy(page, "::-p-aria(Export SVG)", "terrella.svg")).bytes);
  expect(saved).toBe(await page.evaluate(() => globe.toSVG()));
  expect(featuresOf(saved).map(({ name }) => name)).toContain("Cameroon");
});

test("the controls change the view, and the link reopens it", async () => {
  const page = await browser.openSite();
  await page.keyboard.press("ArrowRight");
  await restingView(page);
  await (await control(page, "Zoom in")).click();
  await restingView(page);
  await page.click("#more > summary");
  await (await control(page, "Camera distance")).press("ArrowLeft");
  await (await control(page, "Projection")).select("orthographic");
  await (await control(page, "Theme")).select("dark");
  await page.waitForFunction(() => location.hash.includes("dark"));
  const view = await restingView(page);
  expect(view).toMatchObject({ zoom: 2, distance: 3.9, projection: "orthographic" });
  expect(view.center[0]).toBeGreaterThan(5);

  const reopened = await browser.openSite(new URL(page.url()).hash);
  expect(await restingView(reopened)).toEqual({
    ...view,
    center: view.center.map((degrees) => expect.closeTo(degrees, 3)),
  });
  expect(await reopened.$eval("#theme", (select) => select.value)).toBe("dark");

  await (await control(reopened, "Reset view")).click();
  expect(await restingView(reopened)).toMatchObject({ center: [0, 0], zoom: 1 });
});

test("a bad link says what is wrong, and leaves a globe", async () => {
  const page = await browser.openSite("#zoom=<b>big</b>");
  expect(await page.$eval("[role=alert]", (alert) => alert.textContent)).toContain(
    'zoom: expected a number from 0.01 to 4096, not "<b>big</b>"',
  );
  await page.evaluate(() => location.assign("#country=Peru"));
  await page.waitForFunction(() => globe.view.center[0] < -70);
  await page.evaluate(() => location.assign("#country=Narnia"));
  await page.waitForSelector("::-p-text(no place called)");
  expect(await middleCountry(page)).toBe("Peru");
});

test("at phone width every control is labelled, in reach, and shows its focus", async () => {
  const page = await browser.openSite("", {
    width: 320,
    height: 568,
    isMobile: true,
    hasTouch: true,
  });
  await page.tap("#settings > summary");
  await settle(page);
  await page.keyboard.press("Tab");
  const controls = await page.$$eval("button, input, select, summary, [tabindex]", (all) =>
    all
      .filter((control) => control.checkVisibility())
      .map((control) => {
        control.focus();
        const { left, top, right, bottom } = control.getBoundingClientRect();
        const topmost = document.elementFromPoint((left + right) / 2, top + 0.7 * (bottom - top));
        return {
          label: (
            control.ariaLabel ??
            control.labels?.[0]?.textContent ??
            control.textContent
          ).trim(),
          inReach:
            left >= 0 && right <= innerWidth && bottom <= innerHeight && control.contains(topmost),
          showsFocus: getComputedStyle(control).outlineStyle !== "none",
        };
      }),
  );
  expect(controls.length).toBeGreaterThanOrEqual(10);
  expect(
    controls.filter(({ label, inReach, showsFocus }) => !label || !inReach || !showsFocus),
  ).toEqual([]);
});

test("the page asks nothing of other hosts", async () => {
  const hosts = new Set();
  const page = await browser.openSite("#fit=Norway", {}, (page) =>
    page.on("request", (request) => hosts.add(new URL(request.url()).origin)),
  );
  expect([...hosts]).toEqual([new URL(page.url()).origin]);
});
