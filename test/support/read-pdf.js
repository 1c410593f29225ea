import { PNG } from "pngjs";

/** Reads a PDF with PDF.js in a page. Resolves to its text, its count of bitmaps and its pixels at one for each point. */
export async function readPdf(page, bytes) {
  const { png, ...facts } = await page.evaluate(async (base64) => {
    const folder = "/node_modules/pdfjs-dist/legacy/build";
    const pdfjs = await new Function("url", "return import(url)")(`${folder}/pdf.mjs`);
    pdfjs.GlobalWorkerOptions.workerSrc = `${folder}/pdf.worker.mjs`;
    const pdf = await pdfjs.getDocument({ data: atob(base64) }).promise;
    const first = await pdf.getPage(1);
    const viewport = first.getViewport({ scale: 1 });
    const canvas = Object.assign(document.createElement("canvas"), {
      width: viewport.width,
      height: viewport.height,
    });
    await first.render({ canvas, viewport }).promise;
    const { fnArray } = await first.getOperatorList();
    return {
      title: (await pdf.getMetadata()).info.Title,
      text: (await first.getTextContent()).items.map(({ str }) => str).join("|"),
      bitmapCount: fnArray.filter((op) => op === pdfjs.OPS.paintImageXObject).length,
      png: canvas.toDataURL().split(",")[1],
    };
  }, bytes.toString("base64"));
  return { ...facts, pixels: PNG.sync.read(Buffer.from(png, "base64")) };
}
