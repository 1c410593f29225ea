import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Content } from "./publication.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

export interface ViewServer {
  url: string;
  /** Tells every open page. */
  announce(news: object): void;
}

/** Serves on loopback what `find` knows by the path of a URL. No path is ever looked for on the disk. */
export async function serve(
  port: number,
  find: (path: string) => Content | undefined,
): Promise<ViewServer> {
  const listeners = new Set<ServerResponse>();
  const answer = async (
    { url = "", method, headers }: IncomingMessage,
    response: ServerResponse,
  ) => {
    // Another site could otherwise point a name of its own at this address, and read the files.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? ""))
      return response.writeHead(403).end();
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405).end();
    const path = decodeURIComponent(url.split("?")[0]);
    if (path === "/changes") {
      listeners.add(response.on("close", () => listeners.delete(response)));
      return response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    }
    const content = find(path);
    if (content === undefined) return response.writeHead(404).end();
    const body = typeof content === "string" ? await readFile(content) : content;
    // A user's file is only ever data, even if it is an SVG with a script in it.
    const type = path.startsWith("/files/")
      ? undefined
      : TYPES[path === "/" ? ".html" : extname(path)];
    const head = {
      "content-type": type ?? "application/octet-stream",
      "content-length": body.length,
      "cache-control": "no-store",
      "cross-origin-resource-policy": "same-origin",
      "x-content-type-options": "nosniff",
    };
    return response.writeHead(200, head).end(body);
  };
  const server = createServer((request, response) =>
    answer(request, response).catch(() => response.writeHead(404).end()),
  );
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error) => {
    throw new Error(
      `cannot serve on port ${port}: ${error.code === "EADDRINUSE" ? "it is in use" : error.message}.`,
    );
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    announce(news) {
      for (const listener of listeners) listener.write(`data: ${JSON.stringify(news)}\n\n`);
    },
  };
}
