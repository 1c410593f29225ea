import PDFDocument from "pdfkit";
import { matrixOf } from "../io/maps/svg-outline.ts";
import { readBytes } from "../io/read-bytes.ts";
import { FONT_URLS } from "./fonts.ts";
import type { Canvas } from "./paint.ts";
import { paintShape, trace } from "./paint.ts";
import type { Presentation, SvgNode } from "./svg-tree.ts";
import { nodesById, numberOf, parseSvg } from "./svg-tree.ts";
import type { Outliner, TextRun } from "./text.ts";
import { faceOf, needsOutline, paintText, runOf } from "./text.ts";

/** These elements draw nothing where they stand. */
const UNDRAWN = ["defs", "title", "metadata"];

/** Readers refuse a page that is larger than 200 inches. */
const MAX_SIDE_PT = 14_400;

/** Redraws one of Terrella's SVG exports as a PDF of vectors and text, in which a pixel is a point. */
export async function pdfOf(svg: string, outline: Outliner): Promise<Uint8Array<ArrayBuffer>> {
  const root = parseSvg(svg);
  const size = ["width", "height"].map((key) => numberOf(root.attributes, key));
  if (Math.max(...size) > MAX_SIDE_PT)
    throw new Error(`a PDF can be at most ${MAX_SIDE_PT} pixels on each side.`);
  const textOf = (name: string): string =>
    root.children.find((child) => child.name === name)?.text ?? "";
  const info = { Title: textOf("title"), Subject: textOf("metadata"), Creator: "Terrella" };
  // An empty name keeps PDFKit from loading a font of its own.
  const pdf = new PDFDocument({ size, margin: 0, pdfVersion: "1.5", font: "", info });
  const nodes = nodesById(root);
  const canvas: Canvas = {
    pdf,
    find: (reference) => nodes.get(reference.replace(/^(url\()?#|\)$/g, "")),
  };

  const runs = new Map<string, TextRun>();
  walk(root, {}, canvas.find, (node, style, drawChildren) => {
    if (isLineOfText(node))
      runs.set(JSON.stringify(runOf(node.text, style)), runOf(node.text, style));
    drawChildren();
  });
  for (const face of new Set([...runs.values()].map(faceOf)))
    pdf.registerFont(face, (await readBytes(FONT_URLS[face])) as Buffer);
  const outlined = [...runs.values()].filter(needsOutline);
  const paths = outlined.length > 0 ? await outline(outlined) : [];
  const outlines = new Map(outlined.map((run, i) => [JSON.stringify(run), paths[i]]));

  const chunks: BlobPart[] = [];
  const ended = new Promise((resolve, reject) =>
    pdf
      .on("data", (chunk) => chunks.push(chunk))
      .on("end", resolve)
      .on("error", reject),
  );
  walk(root, {}, canvas.find, (node, style, drawChildren) => {
    pdf.save();
    draw(canvas, node, style, outlines);
    drawChildren();
    pdf.restore();
  });
  pdf.end();
  await ended;
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

type Visitor = (node: SvgNode, style: Presentation, drawChildren: () => void) => void;

/** Visits what is drawn, in order. The child of a `use` is the symbol that it refers to. */
function walk(node: SvgNode, inherited: Presentation, find: Canvas["find"], visit: Visitor): void {
  if (UNDRAWN.includes(node.name)) return;
  const style = { ...inherited, ...node.attributes };
  const children =
    node.name === "use"
      ? (find(node.attributes["xlink:href"] ?? "")?.children ?? [])
      : node.children;
  visit(node, style, () => {
    for (const child of children)
      if (!/Gradient$|^clipPath$/.test(child.name)) walk(child, style, find, visit);
  });
}

function isLineOfText({ name, text }: SvgNode): boolean {
  return (name === "text" || name === "tspan") && text.trim() !== "";
}

function draw(
  canvas: Canvas,
  node: SvgNode,
  style: Presentation,
  outlines: Map<string, string>,
): void {
  const { pdf } = canvas;
  const { name, attributes } = node;
  if (attributes.transform) pdf.transform(...matrixOf(attributes.transform));
  if (attributes["clip-path"]) {
    const [path] = canvas.find(attributes["clip-path"])?.children ?? [];
    if (path) trace(canvas, path);
    else pdf.rect(0, 0, 0, 0);
    pdf.clip(path?.attributes["clip-rule"] ? "even-odd" : "non-zero");
  }
  if (["path", "rect", "circle"].includes(name)) paintShape(canvas, node, style);
  else if (name === "image") {
    const [width, height] = ["width", "height"].map((key) => numberOf(attributes, key));
    pdf
      .opacity(numberOf(style, "opacity", 1))
      .image(attributes["xlink:href"] ?? "", 0, 0, { width, height });
  } else if (isLineOfText(node)) {
    const run = runOf(node.text, style);
    pdf.translate(numberOf(attributes, "x"), numberOf(attributes, "y"));
    paintText(canvas, run, style, outlines.get(JSON.stringify(run)));
  }
}
