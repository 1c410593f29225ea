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

/** A saved scene contains its data, and is too long to parse again only for an error message. */
const MAX_SEARCHED_LENGTH = 2 ** 20;

/**
 * Returns the line of the key at a path such as `marks[1].fill`, or else of its nearest ancestor.
 * This also works for JSON, which is valid YAML.
 */
export function lineOf(text: string, path: string): number | undefined {
  if (text.length > MAX_SEARCHED_LENGTH) return undefined;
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
