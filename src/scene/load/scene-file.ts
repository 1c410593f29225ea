import { decodeText, findMojibake, lineAt } from "../../io/decode-text.ts";
import { besideOf } from "../../io/paths.ts";
import { FileError, withFileName } from "../../io/problems.ts";
import { type FileSource, readBytes } from "../../io/read-bytes.ts";
import { beginningOf } from "../../io/sniff.ts";
import { check, SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { checkMarks } from "../spec/check-marks.ts";
import { applyParams } from "../spec/params.ts";
import { type Scene, sceneSchema } from "../spec/schema.ts";
import { mapFiles } from "../spec/sources.ts";

export interface SceneFile {
  scene: Scene;
  /** Adds the file's name and the line to an error about one of the scene's keys. */
  explain(error: unknown): Promise<unknown>;
}

export async function fetchSceneFile(location: string | URL): Promise<SceneFile> {
  const name = String(location);
  let address = name;
  const onRedirect = (url: string): void => {
    address = url;
  };
  const bytes = await readBytes(location, { onRedirect }).catch((error) => {
    throw withFileName(name, error);
  });
  const file = await readSceneFile(bytes, name, besideOf(address));
  if (!file) throw new Error(`${name}: it is not a scene.`);
  return file;
}

/** Returns the scene in a file, or undefined if the file holds data. */
export async function readSceneFile(
  bytes: Uint8Array,
  name: string,
  resolvePath: (path: string) => FileSource,
): Promise<SceneFile | undefined> {
  const syntax = syntaxOf(beginningOf(bytes), name);
  if (!syntax) return undefined;
  let text = "";
  const explain = async (error: unknown): Promise<unknown> => {
    if (!(error instanceof SchemaError)) return error;
    const line = (await import("./yaml.ts")).lineOf(text, error.path);
    return withFileName(name, new FileError(line ? `line ${line}` : "", error.message));
  };
  try {
    const decoded = decodeText(bytes);
    text = decoded.text;
    const value =
      syntax === "yaml" ? (await import("./yaml.ts")).parseYaml(text) : tryParseJson(text);
    if (syntax === "json" && !isScene(value)) return undefined;
    const garbled = decoded.encoding === "windows-1252" && findMojibake(text);
    if (garbled)
      throw new FileError(
        `line ${lineAt(text, garbled.index)}`,
        `this is not UTF-8, and as Windows-1252 it reads ${quote(garbled[0])}. Save it as UTF-8.`,
      );
    const scene = (value ?? {}) as Scene;
    await checkMarks(check(sceneSchema, applyParams(scene), "scene").marks ?? []);
    const located = await mapFiles(scene, (entry) => ({
      ...entry,
      file: resolvePath(entry.file as string),
    }));
    return { scene: located, explain };
  } catch (error) {
    throw error instanceof SchemaError ? await explain(error) : withFileName(name, error);
  }
}

/** Returns whether a file may be a scene, judging by its first 64 KB. */
export function mayBeScene(start: Uint8Array, name: string): boolean {
  return syntaxOf(beginningOf(start), name) !== undefined;
}

const SCENE_KEYS = Object.keys(sceneSchema.entries);

function syntaxOf(beginning: string, name: string): "json" | "yaml" | undefined {
  if (/\.ya?ml$/i.test(name)) return "yaml";
  const jsonKey = /^\s*\{\s*(?:"([^"]*)"|\}\s*$)/.exec(beginning);
  if (jsonKey)
    return SCENE_KEYS.includes(jsonKey[1] ?? "marks") || /"(marks|view)"\s*:/.test(beginning)
      ? "json"
      : undefined;
  // A table may start with a line such as `title: Rainfall`, but not all its lines have that form.
  const lines = beginning.split(/\r?\n/).filter((line) => /^[^\s#-]/.test(line));
  const keys = lines.map((line) => /^(\w+):(\s|$)/.exec(line)?.[1]);
  return keys.every(Boolean) && keys.some((key) => SCENE_KEYS.includes(key as string))
    ? "yaml"
    : undefined;
}

/** Parses JSON. Invalid JSON is left to the data readers, which report where the error is. */
function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Tells a scene from GeoJSON, from a table such as `{ "title": "…", "data": […] }`, and from an
 * object of columns.
 */
function isScene(value: unknown): boolean {
  if (!value || "type" in (value as object)) return false;
  const { marks, ...others } = value as Record<string, unknown>;
  if (Array.isArray(marks) && (marks.length === 0 || typeof marks[0] === "object")) return true;
  const isTable =
    Object.values(others).some(Array.isArray) ||
    Object.keys(others).filter((key) => !SCENE_KEYS.includes(key)).length > 1;
  return !isTable;
}
