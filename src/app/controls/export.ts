import { hexOf } from "../../scales/color.ts";
import type { Page } from "../page.ts";
import { openDialog } from "../ui/dialog.ts";
import { choice, create } from "../ui/dom.ts";
import { download } from "../ui/download.ts";

export async function exportSVG({ globe, exportOptions }: Page): Promise<void> {
  download("terrella.svg", "image/svg+xml", await globe.toSVG(exportOptions));
}

const FORMATS = {
  svg: "SVG",
  png1: "PNG",
  png2: "PNG, twice as dense",
  png4: "PNG, four times as dense",
};

/**
 * Opens the export dialog. The size and the background are kept for the next export and for a saved
 * scene.
 */
export function askExportOptions(page: Page): void {
  const { viewport } = page.viewer;
  const { exportOptions: last } = page;
  const [width, height] = (["width", "height"] as const).map((name) =>
    create("input", {
      name,
      type: "number",
      min: "1",
      max: "32768",
      required: true,
      value: String(last[name] ?? viewport[name]),
    }),
  );
  const transparentBox = create("input", {
    name: "transparent",
    type: "checkbox",
    checked: last.background === "none",
  });
  let format = "svg";
  openDialog({
    title: "Export",
    hint: `The screen's frame is ${viewport.width} × ${viewport.height} pixels. The globe keeps its share of the shorter side.`,
    fields: [
      choice("format", "Format", Object.entries(FORMATS), format, (chosen) => {
        format = chosen;
      }),
      create("label", {}, "Width", width),
      create("label", {}, "Height", height),
      create("label", {}, "Transparent", transparentBox),
    ],
    action: "Export",
    async submit() {
      const size = { width: width.valueAsNumber, height: height.valueAsNumber };
      const isScreenSize = size.width === viewport.width && size.height === viewport.height;
      const opaqueBackground =
        page.scene.background === "none" ? hexOf(page.viewer.drawing.theme.background) : undefined;
      page.exportOptions = {
        ...(isScreenSize ? {} : size),
        background: transparentBox.checked ? "none" : opaqueBackground,
      };
      if (format === "svg") return exportSVG(page);
      download(
        "terrella.png",
        "image/png",
        await rasterize(await page.globe.toSVG(page.exportOptions), Number(format.slice(3))),
      );
    },
  });
}

async function rasterize(svg: string, pixelRatio: number): Promise<Blob> {
  const image = create("img", {
    src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })),
  });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [pixelRatio * image.naturalWidth, pixelRatio * image.naturalHeight];
  const canvas = create("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error(`This browser cannot make a picture of ${width} × ${height} pixels.`);
  return blob;
}
