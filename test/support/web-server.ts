import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

export interface Served {
  method: string;
  url: string;
  range?: string;
  bytes: number;
}

/** Answers a request itself, or leaves it to `serveFile`. */
export type Handler = (request: IncomingMessage, response: ServerResponse, serveFile: () => void) => void;

/** Serves a folder on loopback, with ranges. It refuses preflights, as a plain file server does. */
export async function serveFolder(folder: string, handle: Handler = (_, __, serveFile) => serveFile()) {
  const requests: Served[] = [];
  const server = createServer((request, response) => {
    const served = { method: request.method ?? "", url: request.url ?? "", range: request.headers.range, bytes: 0 };
    requests.push(served);
    handle(request, response, () => {
      const file = join(folder, decodeURIComponent((request.url ?? "").split("?")[0]));
      if (request.method === "OPTIONS") return response.writeHead(405).end();
      if (!file.startsWith(folder) || !existsSync(file) || !statSync(file).isFile())
        return response.writeHead(404).end();
      let body = readFileSync(file);
      const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
      if (first && request.method === "GET") {
        const [start, end] = [Number(first), Math.min(body.length, last ? Number(last) + 1 : body.length)];
        if (start >= end) return response.writeHead(416, { "content-range": `bytes */${body.length}` }).end();
        response.statusCode = 206;
        response.setHeader("content-range", `bytes ${start}-${end - 1}/${body.length}`);
        body = body.subarray(start, end);
      }
      if (request.method === "GET") served.bytes = body.length;
      return response.setHeader("content-length", body.length).end(body);
    });
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, close };
}
