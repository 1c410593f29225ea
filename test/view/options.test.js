import { describe, expect, test } from "vitest";
import { linkOf, readHash, writeHash } from "../../src/app/link/link.ts";
import { PLAIN_SCENE } from "../../src/app/state/origin.ts";
import { parseArguments } from "../../src/cli/arguments.ts";
import { withFlags } from "../../src/cli/flags-scene.ts";
import { USAGE } from "../../src/cli/usage.ts";
import { sceneOfAttributes } from "../../src/element/attributes.ts";
import { TerrellaGlobe } from "../../src/element/terrella-globe.ts";
import { sceneSchema } from "../../src/scene/spec/schema.ts";
import { check } from "../../src/validate/schema.ts";
import { VIEW_OPTIONS } from "../../src/view/options.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

/** Each row has an option, its text, the value that the text means, and a text that is refused. */
const SAMPLES = [
  ["center", "-70.6,-33.4", [-70.6, -33.4], "10"],
  ["country", "Peru", "Peru"],
  ["fit", "Peru", "Peru"],
  ["fit", "Spain; Portugal", ["Spain", "Portugal"]],
  ["inset", "20", 20, "-1"],
  ["zoom", "2.5", 2.5, "5000"],
  ["roll", "-15", -15, "left"],
  ["projection", "mercator", "mercator", "flat"],
  ["clip", "60", 60, "181"],
  ["parallels", "37,43", [37, 43], "37,95"],
  ["ellipsoid", "GRS80", "GRS80", "egg"],
  ["ellipsoid", "6378137,0.1", { a: 6378137, f: 0.1 }, "6378137,0.9"],
  ["distance", "2", 2, "1"],
  ["precision", "0.1", 0.1, "0"],
].map(([name, text, value, bad]) => ({ name, text, value, bad }));

/** These aim the view and are not part of it, so a link has the centre and zoom that they gave. */
const AIMING = ["country", "fit", "inset"];

const checked = (scene) => check(sceneSchema, scene, "scene");
const viewOfFlags = (...args) => withFlags({}, parseArguments(args).flags).view;
const viewOfLink = (name, text) => readHash(`#${name}=${encodeURIComponent(text)}`).view;
const hashOf = (view, opened = []) =>
  writeHash(linkOf(PLAIN_SCENE, { opened, base: PLAIN_SCENE }), { ...DEFAULT_VIEW, ...view });

async function viewOfElement(attributes, scene) {
  const element = { getAttribute: (name) => attributes[name] ?? null };
  return checked(await sceneOfAttributes(element, scene)).view;
}

test("every option in the table has a sample here", () => {
  expect(new Set(SAMPLES.map(({ name }) => name))).toEqual(new Set(Object.keys(VIEW_OPTIONS)));
});

describe.each(SAMPLES)("$name as $text", ({ name, text, value }) => {
  const view = { [name]: value };

  test("is a key of a scene's view and of a facet's", () => {
    const scene = { view, facet: { views: [view] } };
    expect(checked(scene)).toEqual(scene);
  });

  test("is a flag, with its line in the help", () => {
    expect(viewOfFlags(`--${name}`, text)).toEqual(view);
    const { form, meaning } = VIEW_OPTIONS[name];
    expect(USAGE.replace(/\s+/g, " ")).toContain(`--${name} ${form} ${meaning}`);
  });

  test("is read from a link", () => {
    expect(viewOfLink(name, text)).toEqual(view);
  });

  test("is an attribute that the element observes, and a property that sets it", async () => {
    expect(await viewOfElement({ [name]: text })).toEqual(view);
    expect(TerrellaGlobe.observedAttributes).toContain(name);
    const attributes = {};
    const element = Object.assign(Object.create(TerrellaGlobe.prototype), {
      setAttribute: (key, given) => Object.assign(attributes, { [key]: given }),
    });
    element[name] = text;
    expect(attributes).toEqual({ [name]: text });
  });
});

test.each(SAMPLES.filter(({ bad }) => bad))(
  "$name as $bad is refused by name in a flag, a link and an attribute",
  async ({ name, bad }) => {
    expect(() => viewOfFlags(`--${name}`, bad)).toThrow(`--${name}: `);
    expect(() => viewOfLink(name, bad)).toThrow(`This link has a bad ${name}: `);
    await expect(viewOfElement({ [name]: bad })).rejects.toThrow(name);
  },
);

test.each(SAMPLES.filter(({ name }) => !AIMING.includes(name)))(
  "a link writes $name as $text, and reads it back",
  ({ name, text, value }) => {
    const link = hashOf({ [name]: value });
    expect(link.slice(1).split("&")).toContain(`${name}=${text}`);
    expect(readHash(link).view).toEqual({ center: [0, 0], zoom: 1, [name]: value });
  },
);

test("a link leaves out defaults, apart from those that an opened file could override", () => {
  expect(hashOf({})).toBe("#center=0,0&zoom=1");
  expect(hashOf({}, ["a.yaml"])).toBe(
    "#open=a.yaml&center=0,0&zoom=1&projection=perspective&theme=light&labels=on",
  );
});

test("a link's centre has more digits the closer the view is", () => {
  const center = [2.123456789, 48.987654321];
  expect(hashOf({ center })).toBe("#center=2.123,48.988&zoom=1");
  expect(hashOf({ center, zoom: 4096 })).toBe("#center=2.1234568,48.9876543&zoom=4096");
});

test("the table's short flag reaches the command", () => {
  expect(viewOfFlags("-c", "Peru")).toEqual({ country: "Peru" });
});

test("an attribute replaces the scene's own value, and leaves the rest", async () => {
  const scene = { view: { projection: "albers", parallels: [10, 20], fit: "Peru" } };
  expect(await viewOfElement({ parallels: "37,43", center: "0,40" }, scene)).toEqual({
    projection: "albers",
    parallels: [37, 43],
    center: [0, 40],
  });
});
