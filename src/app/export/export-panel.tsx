import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { hexOf, isVisible } from "../../scales/color.ts";
import { defined } from "../../scene/spec/settings.ts";
import { readNumber } from "../../validate/read-number.ts";
import { check, numberIn } from "../../validate/schema.ts";
import type { PageProps } from "../state/page.ts";
import { setOpen } from "../state/panels.ts";
import { Button } from "../ui/button.tsx";
import type { MenuOption } from "../ui/fields.tsx";
import { Menu, Switch, TextField } from "../ui/fields.tsx";
import type { Format } from "./pictures.ts";
import { exportPicture, FORMATS, fileOfPage, formatBytes, svgOfPage } from "./pictures.ts";
import type { CodeKind } from "./scene-text.ts";
import { codeOfPage, saveScene } from "./scene-text.ts";

const SIZES: [label: string, width: number, height: number][] = [
  ["Article", 800, 560],
  ["Square", 640, 640],
  ["Wide, 16:9", 960, 540],
  ["Portrait", 480, 640],
  ["Print column, 90 mm", 255, 340],
  ["A4, landscape", 842, 595],
  ["Wikipedia", 550, 550],
];

/** The page shows no larger frame, since its overlays are laid out at full size. */
const SIDE_PX = { min: 100, max: 8000 };

/** A file's size is measured once the picture has been still for this long. */
const MEASURE_DELAY_MS = 400;

export function ExportPanel({ page }: PageProps): JSX.Element {
  const [format, setFormat] = useState<Format>("svg");
  const { background, theme } = page.drawing;
  const setTransparent = (isOn: boolean) =>
    page.set({ background: isOn ? "none" : theme.picture ? hexOf(theme.background) : undefined });
  return (
    <section id="export-panel" class="card body" aria-label="Export">
      <div class="row">
        <h2>Export</h2>
        <Button
          class="small"
          icon="close"
          label="Close the export options"
          onPress={() => setOpen("export", false)}
        />
      </div>
      <SizeFields page={page} />
      <Switch
        name="transparent"
        label="Transparent background"
        value={!isVisible(background)}
        onChange={setTransparent}
      />
      <Menu
        id="format"
        label="Format"
        options={Object.entries(FORMATS)}
        value={format}
        onChange={(next) => setFormat(next as Format)}
      />
      <Button
        id="download"
        class="primary wide"
        icon="download"
        onPress={() => exportPicture(page, format)}
      >
        Download
      </Button>
      <FileFacts page={page} format={format} />
      <CopyButtons page={page} />
    </section>
  );
}

function SizeFields({ page }: PageProps): JSX.Element {
  const {
    scene,
    picture: { viewport },
  } = page;
  const { width = viewport.width, height = viewport.height } = scene;
  const preset = SIZES.find(([, ...size]) => size[0] === scene.width && size[1] === scene.height);
  const choose = (name: string): Promise<boolean> => {
    const [, ...size] =
      SIZES.find(([label]) => label === name) ?? (name === "custom" ? [name, width, height] : []);
    return page.set({ width: size[0], height: size[1] });
  };
  const setSide = (side: "width" | "height") => (text: string) =>
    page.edit((current) => ({
      width,
      height,
      ...defined(current),
      [side]: Math.round(check(numberIn(SIDE_PX.min, SIDE_PX.max), readNumber(text), side)),
    }));
  const options: MenuOption[] = [
    ["", "As the window"],
    ...SIZES.map(([label]) => label),
    ["custom", "Custom"],
  ];
  return (
    <>
      <Menu
        id="size"
        label="Size"
        options={options}
        value={preset?.[0] ?? ((scene.width ?? scene.height) ? "custom" : "")}
        onChange={choose}
      />
      <TextField
        label="Width"
        name="width"
        type="number"
        waits
        value={String(width)}
        onChange={setSide("width")}
      />
      <TextField
        label="Height"
        name="height"
        type="number"
        waits
        value={String(height)}
        onChange={setSide("height")}
      />
    </>
  );
}

function FileFacts({ page, format }: PageProps & { format: Format }): JSX.Element {
  const { picture } = page;
  const [facts, setFacts] = useState<{ text: string; warning?: string }>();
  // The file is made from whatever the picture shows.
  useEffect(() => {
    let isCurrent = true;
    setFacts(undefined);
    const measure = async (): Promise<void> => {
      const next = await fileOfPage(page, format).then(
        ({ name, blob, warning }) => ({ text: `${name}, ${formatBytes(blob.size)}`, warning }),
        ({ message }: Error) => ({ text: "", warning: message }),
      );
      if (isCurrent) setFacts(next);
    };
    const timer = setTimeout(measure, MEASURE_DELAY_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [page, picture, format]);
  return (
    <div id="file-facts" role="status">
      <p>{facts?.text ?? "Measuring…"}</p>
      {facts?.warning && <p class="caution">{facts.warning}</p>}
    </div>
  );
}

const CODE_KINDS: [CodeKind, string][] = [
  ["html", "HTML embed"],
  ["javascript", "JavaScript"],
  ["command", "Command"],
];

function CopyButtons({ page }: PageProps): JSX.Element {
  const [copied, setCopied] = useState<{ message: string; text?: string }>();
  const copy = async (text: string, message: string, isShown: boolean): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied({ message, text: isShown ? text : undefined });
    } catch {
      setCopied({
        message: "The browser has refused to copy this. Select it and copy it yourself.",
        text,
      });
    }
  };
  const copyCode = async (kind: CodeKind): Promise<void> => {
    const { text, needs } = await codeOfPage(page, kind);
    await copy(
      text,
      `Copied. It needs the package terrella${needs.length > 0 ? `, and ${needs.join(" and ")} in its folder` : ""}.`,
      true,
    );
  };
  return (
    <section aria-label="Copy">
      <h2>Copy</h2>
      <div class="buttons">
        <Button
          label="Copy SVG"
          onPress={async () =>
            copy(await svgOfPage(page), "Copied. Paste it into a drawing program.", false)
          }
        >
          SVG
        </Button>
        {CODE_KINDS.map(([kind, label]) => (
          <Button key={kind} label={`Copy as ${label}`} onPress={() => copyCode(kind)}>
            {label}
          </Button>
        ))}
      </div>
      <p role="status">{copied?.message}</p>
      {copied?.text && (
        <textarea
          id="copied"
          aria-label="Copied text"
          readOnly
          rows={5}
          value={copied.text}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
      <Button class="link" icon="disk" onPress={() => saveScene(page)}>
        Save the scene as a file
      </Button>
    </section>
  );
}
