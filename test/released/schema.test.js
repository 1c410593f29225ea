import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import released from "../fixtures/released/scene.schema.json";
import { resolveEntry } from "./entry-point.js";

const present = JSON.parse(readFileSync(resolveEntry("terrella/scene.schema.json"), "utf8"));

/** The alternatives that a schema allows, with references followed and each enum value apart. */
function choicesOf(node, root) {
  if (node.$ref) return choicesOf(root.$defs[node.$ref.split("/").at(-1)], root);
  const union = node.anyOf ?? node.oneOf;
  if (union) return union.flatMap((each) => choicesOf(each, root));
  return node.enum?.map((value) => ({ const: value })) ?? [node];
}

function nameOfMark(node, root) {
  return node.properties?.mark && choicesOf(node.properties.mark, root)[0].const;
}

/** Says what the released schema allowed at a path that the present one does not. */
function lossesAt(path, before, now) {
  return choicesOf(before, released).flatMap((old) => {
    const mark = nameOfMark(old, released);
    const place = mark ? `${path}(${mark})` : path;
    const [fewest] = choicesOf(now, present)
      .filter((each) => each.const === old.const && each.type === old.type)
      .filter((each) => nameOfMark(each, present) === mark)
      .map((each) => lossesOfChoice(place, old, each))
      .sort((a, b) => a.length - b.length);
    return fewest ?? [`${place} cannot be ${JSON.stringify(old.const) ?? `of type ${old.type}`}`];
  });
}

function lossesOfChoice(path, old, now) {
  const losses = [];
  for (const key of ["minimum", "exclusiveMinimum", "minItems", "minLength"])
    if (now[key] > (old[key] ?? -Infinity)) losses.push(`${path} has a higher ${key}`);
  for (const key of ["maximum", "exclusiveMaximum", "maxItems", "maxLength"])
    if (now[key] < (old[key] ?? Infinity)) losses.push(`${path} has a lower ${key}`);
  for (const key of now.required ?? [])
    if (!old.required?.includes(key)) losses.push(`${path}.${key} is now required`);

  const compare = (step, before, after) =>
    losses.push(...(after ? lossesAt(path + step, before, after) : [`${path}${step} is gone`]));
  for (const [key, node] of Object.entries(old.properties ?? {}))
    compare(`.${key}`, node, now.properties?.[key]);
  if (typeof old.additionalProperties === "object")
    compare(".*", old.additionalProperties, now.additionalProperties);
  for (const [i, node] of [old.items ?? []].flat().entries())
    compare("[]", node, [now.items].flat()[i]);
  return losses;
}

test("the JSON Schema keeps every key, enum value and range that it had", () => {
  expect(lossesAt("scene", released, present)).toEqual([]);
});
