import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";

/** The content of each path. */
export type Site = Record<string, string | Uint8Array>;

export interface Transfer {
  path: string;
  gzipBytes: number;
  /** Since the epoch, to compare with the page's clock. */
  requestedAtMs: number;
}

export interface Server {
  url: string;
  /** Workers' requests too, which the page's own timeline leaves out. */
  transfers: Transfer[];
}

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

/** Serves a site on loopback while `use` runs. It is gzipped beforehand, outside any timing. */
export async function withServer<T>(site: Site, use: (server: Server) => Promise<T>): Promise<T> {
  const bodies = new Map(Object.entries(site).map(([path, body]) => [path, gzipSync(body)]));
  const transfers: Transfer[] = [];
  const server = createServer((request, response) => {
    const [path] = (request.url ?? "").split("?");
    const body = bodies.get(path);
    if (!body) return response.writeHead(404).end();
    transfers.push({ path, gzipBytes: body.length, requestedAtMs: Date.now() });
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    return response.writeHead(200, { "content-type": type, "content-encoding": "gzip" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const { port } = server.address() as AddressInfo;
    return await use({ url: `http://127.0.0.1:${port}/index.html`, transfers });
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
