import { DOMParser, type Document, type Element, type Node } from "@xmldom/xmldom";
import { decodeText, utf16Of } from "../decode-text.ts";
import { checkLimit } from "../limits.ts";
import type { FileInput } from "../options.ts";
import { FileError } from "../problems.ts";
import { beginningOf } from "../sniff.ts";

/**
 * Parses XML as data only. The parser runs no script, expands no declared entity and fetches
 * nothing.
 */
export function parseXml({ bytes, options }: FileInput): { document: Document; encoding: string } {
  checkLimit("bytes of XML", bytes.length);
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(beginningOf(bytes))?.[1];
  // Editors may save a file in another Unicode encoding without changing the declaration.
  const isUnicode = utf16Of(bytes) || bytes[0] === 0xef || /^utf/i.test(declared ?? "");
  const { text, encoding } = decodeText(
    bytes,
    options.encoding ?? (isUnicode ? undefined : declared),
  );

  let firstError: FileError | undefined;
  const onError = (
    level: string,
    message: string,
    { locator }: { locator?: { lineNumber?: number } },
  ): void => {
    // An unknown entity is left as it is written.
    if (level === "warning" || /entity/i.test(message)) return;
    const cause = /unclosed|unexpected end/i.test(message)
      ? "the XML stops before its end. Is the file cut short?"
      : `this is not valid XML: ${message.split("\n")[0].slice(0, 200)}`;
    firstError ??= new FileError(`line ${locator?.lineNumber ?? 1}`, cause);
    throw firstError;
  };
  let document: Document;
  try {
    document = new DOMParser({ onError }).parseFromString(text.trimStart(), "text/xml");
  } catch (error) {
    throw firstError ?? error;
  }
  checkNesting(document, 0);
  return { document, encoding };
}

export function childElements(node: Node): Element[] {
  const children: Element[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === child.ELEMENT_NODE) children.push(child as Element);
  }
  return children;
}

function checkNesting(node: Node, depth: number): void {
  checkLimit("levels of nesting", depth, `line ${node.lineNumber}`);
  for (const child of childElements(node)) checkNesting(child, depth + 1);
}
