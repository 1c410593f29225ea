import { expect, test } from "vitest";
import { compileScene } from "../../src/scene/compile/compile.ts";

test.each([
  [null, "scene: expected keys and values, not null."],
  [{ titel: "x" }, 'titel: there is no such key. Did you mean "title"?'],
  [{ version: 2 }, "version: this release reads version 1, not 2."],
  [{ width: 0 }, "width: expected a number from 1 to 32768, not 0."],
  [
    { theme: "neon" },
    'theme: there is no theme called "neon". Use light, dark, political, physical, print or wikipedia.',
  ],
  [{ view: { zoom: "2" } }, 'view.zoom: expected a number from 0.01 to 4096, not "2".'],
  [{ view: { roll: Infinity } }, "view.roll: expected a number, not Infinity."],
  [{ view: { center: [48, 200] } }, "view.center: latitude 200 is outside −90 to 90."],
  [{ view: { center: [1, 2, 3] } }, "expected a longitude and a latitude."],
  [{ view: { distance: 1 } }, "view.distance: expected a number from 1.01"],
  [{ marks: ["sphere"] }, "marks[0]: a mark is written like { mark: countries }."],
  [
    { marks: [{ mark: "country" }] },
    'marks[0].mark: there is no mark called "country". Did you mean "countries"?',
  ],
  [
    { marks: [{ mark: "sphere" }, { mark: "sphere", fill: "bleu" }] },
    'marks[1].fill: "bleu" is not a colour.',
  ],
])("%j is refused", async (scene, message) => {
  await expect(compileScene(scene)).rejects.toThrow(message);
});
