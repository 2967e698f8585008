import fs from "node:fs";
import path from "node:path";
import { PintosDebugSession } from "../src/adapter/session";
import { nodeHost } from "../src/host/node/files";
import type { Row } from "./measure";

/** A client of an adapter in this process, as in the editor. */
export class Client {
  private readonly session;
  private readonly waiting = new Map();
  private seq = 0;

  constructor(host = nodeHost) {
    this.session = new PintosDebugSession(host);
    this.session.onDidSendMessage((message) => this.waiting.get(message.request_seq ?? message.event)?.(message));
  }

  async ask(command: string, args = {}) {
    const answered = new Promise((resolve) => this.waiting.set(++this.seq, resolve));
    this.session.handleMessage({ type: "request", seq: this.seq, command, arguments: args });
    const { success, message, body } = await answered;
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  }

  /** The body of the `stopped` event that the request causes. */
  async go(command: string, args = {}) {
    const stopped = new Promise((resolve) => this.waiting.set("stopped", resolve));
    await this.ask(command, args);
    return (await stopped).body;
  }

  /** Launches with a breakpoint in a function that is never called. */
  async launch(program: string, args = {}) {
    const unused = sourceFile("unused.c", "int\nunused (int x)\n{\n  return x;\n}\n");
    await this.ask("initialize");
    await this.ask("launch", { program, sources: [unused], ...args });
    const { breakpoints } = await this.ask("setBreakpoints", { source: { path: unused }, breakpoints: [{ line: 4 }] });
    if (!breakpoints[0].verified) throw new Error("the breakpoint was not set");
    return this;
  }
}

export function sourceFile(name: string, text: string): string {
  const file = path.resolve(".cache", name);
  if (!fs.existsSync(file) || fs.readFileSync(file, "utf8") !== text) fs.writeFileSync(file, text);
  return file;
}

export function timeRow(work: string, ms: number, most: number): Row {
  return { work, measured: `${ms.toFixed(0)} ms`, target: `under ${most} ms`, holds: ms < most };
}
