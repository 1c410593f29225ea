import { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { lineAt } from "../../io/decode-text.ts";
import { FileError } from "../../io/problems.ts";

export function parseYaml(text: string): unknown {
  const document = parseDocument(text, { prettyErrors: false, merge: true });
  const [error] = document.errors;
  if (error)
    throw new FileError(
      `line ${lineAt(text, error.pos[0])}`,
      `this is not valid YAML: ${error.message}.`,
    );
  return document.toJS();
}

/** A saved scene holds its data, and is too long to parse again for the sake of a message. */
const LONGEST_SEARCHED = 2 ** 20;

/** The line of the key at a path such as `marks[1].fill`, or of the nearest one above it. JSON is YAML too. */
export function lineOf(text: string, path: string): number | undefined {
  if (text.length > LONGEST_SEARCHED) return undefined;
  let node: unknown = parseDocument(text).contents;
  let offset: number | undefined;
  for (const step of path.split(/[.[\]]+/).filter(Boolean)) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (isNode(marker)) offset = marker.range?.[0];
  }
  return offset === undefined ? undefined : lineAt(text, offset);
}
