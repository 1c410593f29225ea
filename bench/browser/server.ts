import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

/** The content of each path. */
export type Site = Record<string, string | Uint8Array>;

export interface Transfer {
  path: string;
  gzipBytes: number;
  /** Since the epoch, to compare with the page's clock. */
  requestedAtMs: number;
  /** This is absent while the answer is held back. */
  answeredAtMs?: number;
}

export interface Server {
  url: string;
  /** Workers' requests too, which the page's own timeline leaves out. */
  transfers: Transfer[];
  gzipBytesOf(path: string): number;
  /** Setting this makes the server wait before it answers for some paths. */
  delayMsOf?: (path: string) => number;
}

export function kilobytes(transfers: Pick<Transfer, "gzipBytes">[]): number {
  return transfers.reduce((sum, { gzipBytes }) => sum + gzipBytes, 0) / 1000;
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
  const served: Server = {
    url: "",
    transfers: [],
    gzipBytesOf(path) {
      const body = bodies.get(path);
      if (!body) throw new Error(`the site has no ${path}`);
      return body.length;
    },
  };
  const server = createServer(async (request, response) => {
    const [path] = (request.url ?? "").split("?");
    const body = bodies.get(path);
    if (!body) return response.writeHead(404).end();
    const transfer: Transfer = { path, gzipBytes: body.length, requestedAtMs: Date.now() };
    served.transfers.push(transfer);
    const delayMs = served.delayMsOf?.(path);
    if (delayMs) await sleep(delayMs, undefined, { ref: false });
    transfer.answeredAtMs = Date.now();
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    return response.writeHead(200, { "content-type": type, "content-encoding": "gzip" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    served.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`;
    return await use(served);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
