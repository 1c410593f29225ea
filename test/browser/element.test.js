import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";

const browser = useBrowser();

async function openWith(html, before = () => {}) {
  const page = await browser.openBlank();
  await page.evaluate((html) => {
    host.innerHTML = html;
    window.element = host.firstElementChild;
  }, html);
  await page.evaluate(before);
  await page.evaluate(
    'import("/dist/browser/element.js").then(() => element.ready).then(() => {})',
  );
  return page;
}

test("it shows the scene that it names, as its attributes change it", async () => {
  const page = await openWith(
    '<terrella-globe src="/public/examples/income.yaml" country="Peru" style="height: 400px">',
  );
  const seen = await page.evaluate(async () => {
    const [{ globe }, names] = [element, []];
    const note = () => names.push(globe.pick([400, 200]).name);
    note();
    globe.setView({ country: "Chad" });
    element.setAttribute("theme", "dark");
    await element.ready;
    note();
    element.setAttribute("country", "Mongolia");
    element.setAttribute("auto-rotate", "0.001");
    await element.ready;
    note();
    return { names, speed: globe.autoRotate, svg: await globe.toSVG() };
  });
  expect(seen).toEqual({
    names: ["Peru", "Chad", "Mongolia"],
    speed: 0.001,
    svg: expect.stringMatching(/height="400".*data-code="MNG" data-value/s),
  });
});

test("it takes a scene that was set before it was defined, and passes events on", async () => {
  const page = await openWith('<terrella-globe style="height: 600px">', () => {
    element.scene = { view: { country: "Chad" } };
    window.heard = [];
    for (const name of ["globe-click", "globe-error"])
      host.addEventListener(name, (event) => {
        event.preventDefault();
        heard.push(event.detail.message ?? event.detail.name);
      });
  });
  await page.mouse.click(400, 300);
  await page.evaluate(async () => {
    element.setAttribute("theme", "drak");
    await element.ready;
  });
  expect(await page.evaluate(() => heard)).toEqual(["Chad", expect.stringContaining('"dark"')]);
});

test("it outlives a move, ends when it is taken out, and starts again when put back", async () => {
  const page = await openWith("<terrella-globe></terrella-globe>");
  const counts = await page.evaluate(async () => {
    const canvases = async () => {
      await new Promise((resolve) => setTimeout(resolve));
      await element.ready;
      return element.shadowRoot.querySelectorAll("canvas").length;
    };
    const { globe } = element;
    document.body.append(element);
    const counts = [await canvases(), element.globe === globe];
    element.remove();
    counts.push(await canvases());
    host.append(element);
    await new Promise((resolve) => setTimeout(resolve));
    element.remove();
    counts.push(await canvases());
    host.append(element);
    return [...counts, await canvases()];
  });
  expect(counts).toEqual([1, true, 0, 0, 1]);
});

test("its properties set its attributes, which leave its parameters alone", async () => {
  const page = await openWith('<terrella-globe auto-rotate="false"></terrella-globe>', () => {
    element.scene = { params: { year: 1955 } };
  });
  const seen = await page.evaluate(async () => {
    await element.globe.setParams({ year: 2000 });
    element.center = [10, 20];
    const { params, view, autoRotate } = await element.ready;
    return [params, view.center, autoRotate];
  });
  expect(seen).toEqual([{ year: 2000 }, [10, 20], 0]);
});

test("the attribute inputs shows the scene's controls", async () => {
  const page = await openWith("<terrella-globe inputs>", () => {
    element.scene = {
      params: { year: 1 },
      inputs: [{ input: "slider", param: "year", min: 1, max: 3 }],
    };
  });
  expect(await page.$("terrella-globe >>> .terrella-inputs input")).not.toBeNull();
});
