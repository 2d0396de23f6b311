// A loopback proxy in front of one of our servers. It records requests, and fails those that a test picks.
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

export interface Seen {
  readonly method: string;
  /** With its escapes decoded. */
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly size: number;
  /** The first bytes of the body. */
  readonly start: string;
  responseSize: number;
}

export type Fault =
  /** Answers in place of the server. With `after`, the server has carried out the request. */
  | {
      readonly status: number;
      readonly code?: string;
      readonly after?: boolean;
      readonly body?: string;
      readonly headers?: object;
    }
  /** Closes the connection halfway through the response, or goes silent there. */
  | "cut"
  | "stall"
  | "drop the condition";

export class FaultProxy {
  seen: Seen[] = [];
  private pick: (request: Seen) => Fault | undefined | false = () => undefined;
  private readonly server = createServer((incoming, response) => {
    this.handle(incoming, response).catch(() => response.destroy());
  });

  constructor(private readonly target: string) {}

  async start(): Promise<string> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  /** Forgets the requests so far, and sets the faults for those to come. */
  reset(pick: FaultProxy["pick"] = () => undefined): void {
    [this.seen, this.pick] = [[], pick];
  }

  /** Fails the first `times` requests that match. */
  fail(matches: (request: Seen) => boolean, fault: Fault, times = Infinity): void {
    let left = times;
    this.reset((seen) => matches(seen) && left-- > 0 && fault);
  }

  private async handle(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = "", headers } = incoming;
    let path = incoming.url ?? "";
    const body = await buffer(incoming);
    const start = body.toString("latin1", 0, 2000);
    const seen = { method, url: decodeURIComponent(path), headers, size: body.length, start, responseSize: 0 };
    this.seen.push(seen);
    const fault = this.pick(seen);
    if (fault === "drop the condition") {
      delete headers["if-none-match"];
      path = path.replace("&ifGenerationMatch=0", "");
    }
    const forward = async (): Promise<[IncomingMessage, Buffer]> => {
      const { expect: _, ...forwarded } = headers;
      const [answer] = await once(request(this.target, { method, path, headers: forwarded }).end(body), "response");
      return [answer, await buffer(answer)];
    };
    if (typeof fault === "object") {
      if (fault.after) await forward();
      const text = `<Error><Code>${fault.code ?? "Injected"}</Code><Message>injected</Message></Error>`;
      response.writeHead(fault.status, { "content-type": "application/xml", ...fault.headers }).end(fault.body ?? text);
      return;
    }
    const [answer, bytes] = await forward();
    seen.responseSize = bytes.length;
    response.writeHead(answer.statusCode ?? 500, answer.headers);
    if (fault !== "cut" && fault !== "stall") response.end(bytes);
    else response.write(bytes.subarray(0, bytes.length >> 1), () => fault === "cut" && response.destroy());
  }
}
