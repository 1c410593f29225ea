import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { FileSource } from "../../io/read-bytes.ts";
import { mapFiles } from "../../scene/spec/sources.ts";
import type { PageState } from "../state/page.ts";

// The browser keeps the last few maps that were edited. A dropped file is stored once, apart from the
// scenes, which name it as `blob:stored/ID`. That has the form of a URL, so no mark takes it for a column.

const VERSION = 1;
const MAX_MAPS = 8;
const STORED = "blob:stored/";

export interface SavedWork extends PageState {
  version: number;
  id: string;
  title: string;
  savedAtMs: number;
  fileIds: string[];
}

interface Stores extends DBSchema {
  maps: { key: string; value: SavedWork };
  files: { key: string; value: FileSource };
}

let database: Promise<IDBPDatabase<Stores>> | undefined;

function connect(): Promise<IDBPDatabase<Stores>> {
  database ??= openDB<Stores>("terrella", VERSION, {
    upgrade(created) {
      created.createObjectStore("maps", { keyPath: "id" });
      created.createObjectStore("files");
    },
  });
  return database;
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

const fileIds = new WeakMap<object, string>();

/** Stores a map, and forgets the oldest ones and their files. If that fails, nothing has changed. */
export async function saveWork(id: string, title: string, state: PageState): Promise<void> {
  const files = new Map<string, FileSource>();
  const scene = await mapFiles(state.scene, (entry) => {
    const { file = "" } = entry;
    if (typeof file === "string") return entry;
    const fileId = fileIds.get(file) ?? newId();
    fileIds.set(file, fileId);
    files.set(fileId, file);
    return { ...entry, file: STORED + fileId };
  });
  const transaction = (await connect()).transaction(["maps", "files"], "readwrite");
  const [maps, stored] = [transaction.objectStore("maps"), transaction.objectStore("files")];
  const write = async (): Promise<void> => {
    await maps.put({
      ...state,
      scene,
      version: VERSION,
      id,
      title,
      savedAtMs: Date.now(),
      fileIds: [...files.keys()],
    });
    const all = latestFirst(await maps.getAll());
    for (const old of all.splice(MAX_MAPS)) await maps.delete(old.id);
    const used = all.flatMap((work) => work.fileIds);
    for (const fileId of await stored.getAllKeys())
      if (!files.delete(fileId) && !used.includes(fileId)) await stored.delete(fileId);
    for (const [fileId, file] of files) await stored.put(file, fileId);
  };
  const abort = (error: unknown): never => {
    if (!transaction.error) transaction.abort();
    throw error;
  };
  await Promise.all([write().catch(abort), transaction.done]);
}

export async function listWork(): Promise<SavedWork[]> {
  return latestFirst(await (await connect()).getAll("maps"));
}

function latestFirst(all: SavedWork[]): SavedWork[] {
  return all.sort((a, b) => b.savedAtMs - a.savedAtMs);
}

export async function loadWork(id: string): Promise<PageState | undefined> {
  const connection = await connect();
  const work = await connection.get("maps", id);
  if (!work) return undefined;
  if (work.version !== VERSION) throw new Error("a later release has saved it.");
  const scene = await mapFiles(work.scene, async (entry) => {
    if (!String(entry.file).startsWith(STORED)) return entry;
    const fileId = String(entry.file).slice(STORED.length);
    const file = await connection.get("files", fileId);
    if (!file) throw new Error(`its file ${entry.name ?? ""} is gone.`);
    fileIds.set(file as object, fileId);
    return { ...entry, file };
  });
  return { scene, origin: work.origin, view: work.view };
}

/** Removes a map, and the files that no other map has. */
export async function forgetWork(id: string): Promise<void> {
  const transaction = (await connect()).transaction(["maps", "files"], "readwrite");
  await transaction.objectStore("maps").delete(id);
  const used = (await transaction.objectStore("maps").getAll()).flatMap((work) => work.fileIds);
  for (const fileId of await transaction.objectStore("files").getAllKeys())
    if (!used.includes(fileId)) await transaction.objectStore("files").delete(fileId);
  await transaction.done;
}
