import { readBytes } from "../../io/read-bytes.ts";
import type { SourceEntry } from "../../io/source.ts";
import { nameOfEntry } from "../../io/source.ts";
import type { Mark } from "../../marks/registry.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { mapFiles } from "../../scene/spec/sources.ts";
import { hashOf } from "../../svg/ids.ts";
import { type Page, withView } from "../state/page.ts";
import { download } from "./download.ts";
import { stemOf } from "./file-name.ts";

/** Copied code holds files up to this size in all. Beyond it, it names them. */
const MAX_COPIED_BYTES = 1e6;

/** Returns the page's scene with its view and its size, as the command draws it just as Export does. */
async function wholeScene(
  page: Page,
  change: (entry: SourceEntry) => SourceEntry | Promise<SourceEntry>,
): Promise<Scene> {
  await page.globe.idle();
  const { viewport } = page.viewer;
  const { width = viewport.width, height = viewport.height } = page.scene;
  const { data, ...rest } = await mapFiles(withView(page.scene, page.globe.view), change);
  // The data goes last, so that the rest can be read and edited.
  return { version: 1, ...rest, width, height, data };
}

function baseNameOf(entry: SourceEntry): string {
  return nameOfEntry(entry, "data").split("/").at(-1) as string;
}

/** Embeds a file's original bytes as a data URL, so that it is read again exactly as before. */
async function embedFile(entry: SourceEntry): Promise<SourceEntry> {
  const bytes = await readBytes(entry.file ?? "");
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: () => reject(reader.error) });
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  const { file: _, ...options } = entry;
  return { ...options, name: baseNameOf(entry), file: reader.result as string };
}

/** Saves the scene as one self-contained file. */
export async function saveScene(page: Page): Promise<void> {
  const text = `${JSON.stringify(await wholeScene(page, embedFile), null, 2)}\n`;
  download(`${stemOf(page.drawing)}-scene.json`, new Blob([text], { type: "application/json" }));
}

/** Writes JSON with a line for each key and for each mark. It has no `<`, so no text in it can end a script. */
function literalOf(scene: Scene, indent = ""): string {
  const lines = Object.entries(defined(scene)).map(([key, value]) =>
    key === "marks"
      ? `"marks": [\n${(value as Mark[]).map((mark) => `${indent}    ${JSON.stringify(mark)}`).join(",\n")}\n${indent}  ]`
      : `"${key}": ${JSON.stringify(value)}`,
  );
  return `{\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}}`.replaceAll(
    "<",
    "\\u003c",
  );
}

const WRITERS = {
  html(scene: Scene): string {
    const id = `map-${hashOf(JSON.stringify(scene))}`;
    return `<terrella-globe id="${id}" scroll-past style="width: ${scene.width}px; height: ${scene.height}px; max-width: 100%"></terrella-globe>
<script type="module">
  import "./node_modules/terrella/dist/browser/element.js";
  document.getElementById("${id}").scene = ${literalOf(scene, "  ")};
</script>
`;
  },
  javascript: (scene: Scene): string => `import { createGlobe } from "terrella";

const scene = ${literalOf(scene)};

const element = document.body.appendChild(document.createElement("div"));
element.style.cssText = "width: ${scene.width}px; height: ${scene.height}px";
export const globe = await createGlobe(element, scene);
`,
  // A shell expands nothing in a here-document whose word is quoted, and no line of JSON can be that word.
  command: (scene: Scene, stem: string): string =>
    `terrella - -o ${stem}.svg <<'SCENE'\n${literalOf(scene)}\nSCENE\n`,
};

export type CodeKind = keyof typeof WRITERS;

/** Returns code that draws the page's picture, and the names of the files that must lie beside it. */
export async function codeOfPage(
  page: Page,
  kind: CodeKind,
): Promise<{ text: string; needs: string[] }> {
  const needs: string[] = [];
  let room = MAX_COPIED_BYTES;
  const scene = await wholeScene(page, async (entry) => {
    const { file } = entry;
    if (typeof file === "string" && file.startsWith("data:")) return entry;
    const size = file instanceof Blob ? file.size : (await readBytes(file ?? "")).length;
    if (size <= room) {
      room -= size;
      return embedFile(entry);
    }
    if (typeof file === "string") return { ...entry, file: new URL(file, location.href).href };
    needs.push(baseNameOf(entry));
    return { ...entry, file: baseNameOf(entry) };
  });
  return { text: WRITERS[kind](scene, stemOf(page.drawing)), needs };
}
