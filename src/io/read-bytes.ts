/** The contents of a URL. In Node that may be a file's. */
export async function readBytes(url: URL): Promise<Uint8Array> {
  // Asked for by name at run time, so that no bundler looks for it.
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files && url.protocol === "file:") return files.readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
