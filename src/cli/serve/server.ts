import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Content } from "./publication.ts";

const MIME_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
  ".webp": "image/webp",
  ".wasm": "application/wasm",
};

export interface ViewServer {
  url: string;
  /** Sends a server-sent event to every open page. */
  announce(message: object): void;
}

/**
 * Serves, on the loopback address, the content that `find` returns for a URL path. A URL path is
 * never looked up on the disk.
 */
export async function serve(
  port: number,
  find: (path: string) => Content | undefined,
): Promise<ViewServer> {
  const listeners = new Set<ServerResponse>();
  const handleRequest = async (
    { url = "", method, headers }: IncomingMessage,
    response: ServerResponse,
  ) => {
    // This check stops DNS rebinding, in which another site points its own host name at this
    // address to read the files.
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
    // A user's file is always served as plain data, even if it is an SVG that contains a script.
    const type = path.startsWith("/files/")
      ? undefined
      : MIME_TYPES[path === "/" ? ".html" : extname(path)];
    const responseHeaders = {
      "content-type": type ?? "application/octet-stream",
      "content-length": body.length,
      "cache-control": "no-store",
      "cross-origin-resource-policy": "same-origin",
      "x-content-type-options": "nosniff",
    };
    return response.writeHead(200, responseHeaders).end(body);
  };
  const server = createServer((request, response) =>
    handleRequest(request, response).catch(() => response.writeHead(404).end()),
  );
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error) => {
    throw new Error(
      `cannot serve on port ${port}: ${error.code === "EADDRINUSE" ? "it is in use" : error.message}.`,
    );
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    announce(message) {
      for (const listener of listeners) listener.write(`data: ${JSON.stringify(message)}\n\n`);
    },
  };
}
