import { showWarnings } from "../state/messages.ts";
import type { Page } from "../state/page.ts";
import { download } from "./download.ts";
import { stemOf } from "./file-name.ts";

export const FORMATS = {
  svg: "SVG",
  pdf: "PDF",
  png1: "PNG",
  png2: "PNG, twice as dense",
  png4: "PNG, four times as dense",
};

export type Format = keyof typeof FORMATS;

export interface ExportedFile {
  name: string;
  blob: Blob;
  /** This says that a drawing program will struggle with the file. */
  warning?: string;
}

/** Illustrator, Inkscape and Figma all become slow beyond about these sizes. */
const HEAVY = { bytes: 5e6, elements: 20_000 };

/** Returns the frame on the screen, once any edit has been made and any flight has landed. */
export async function svgOfPage(page: Page): Promise<string> {
  await page.globe.idle();
  const { width, height } = page.scene;
  return page.globe.toSVG({ width, height });
}

export async function fileOfPage(page: Page, format: Format): Promise<ExportedFile> {
  const svg = await svgOfPage(page);
  const name = `${stemOf(page.drawing)}.${format.slice(0, 3)}`;
  const blob = new Blob([svg], { type: "image/svg+xml" });
  if (format.startsWith("png"))
    return { name, blob: await rasterize(blob, Number(format.slice(3))) };
  const warning = weightWarning(svg);
  if (format === "svg") return { name, blob, warning };
  const { pdfOf } = await import("../../pdf/document.ts");
  const bytes = await pdfOf(svg, async (runs) =>
    runs.map((await import("./trace-text.ts")).traceText),
  );
  return { name, blob: new Blob([bytes], { type: "application/pdf" }), warning };
}

export async function exportPicture(page: Page, format: Format): Promise<void> {
  const { name, blob, warning } = await fileOfPage(page, format);
  download(name, blob);
  if (warning) showWarnings([warning]);
}

function weightWarning(svg: string): string | undefined {
  const count = svg.match(/<(path|circle|use|text) /g)?.length ?? 0;
  return svg.length > HEAVY.bytes || count > HEAVY.elements
    ? `This drawing has ${count.toLocaleString("en")} shapes in ${formatBytes(svg.length)}, which is heavy for an editor. Zoom in, draw fewer rows, or export a PNG.`
    : undefined;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

async function rasterize(svg: Blob, pixelRatio: number): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [pixelRatio * image.naturalWidth, pixelRatio * image.naturalHeight];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error(`This browser cannot make a picture of ${width} × ${height} pixels.`);
  return blob;
}
