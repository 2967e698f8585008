// A scripted client of a real `pintoscope dap` process. It writes down what happens, for a golden transcript.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { command, root } from "../support/cli";

export const programs = path.join(root, "test/adapter/programs");
const QUIET = new Set([
  "initialize",
  "threads",
  "stackTrace",
  "scopes",
  "variables",
  "evaluate",
  "pintoscope/state",
  "pintoscope/recording",
]);

export class Client {
  /** Every message from the adapter, in order. */
  messages = [];
  lines = [];
  /** The body of the last `stopped` event. */
  stop;
  folder = programs;
  #seq = 0;
  #buffer = Buffer.alloc(0);
  #waiters = new Set();
  /** By seq: the line for a request. It is written when the response comes, so that the adapter alone decides the order. */
  #asked = new Map();

  constructor(options = {}) {
    this.process = spawn(process.execPath, [command, "dap"], { cwd: root, ...options });
    this.stderr = "";
    this.process.stderr.on("data", (text) => (this.stderr += text));
    this.process.stdout.on("data", (chunk) => this.#receive(chunk));
    this.closed = new Promise((resolve) => this.process.on("close", resolve));
    onTestFinished(() => void this.process.kill());
  }

  /** Initialises and launches. `configure` runs before `configurationDone`. Waits for the first stop or the end. */
  static async launch(program, args = {}, configure = async (_client) => {}, preferences = {}) {
    const client = new Client();
    client.program = path.resolve(programs, program);
    client.folder = path.dirname(client.program);
    await client.ask("initialize", { adapterID: "pintos", ...preferences });
    await client.ask("launch", { program: client.program, ...args });
    await configure(client);
    await client.go("configurationDone", {}, false);
    return client;
  }

  write(text) {
    this.process.stdin.write(text);
  }

  /** The first message from now on that passes the test. */
  next(test) {
    return new Promise((resolve) => this.#waiters.add({ test, resolve }));
  }

  /** The response, whether it is a success or not. */
  send(name, args, line = QUIET.has(name) ? undefined : `> ${name} ${compact(args)}`.trimEnd()) {
    const seq = ++this.#seq;
    this.#asked.set(seq, line);
    const json = JSON.stringify({ seq, type: "request", command: name, arguments: args });
    this.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    return this.next((message) => message.request_seq === seq);
  }

  /** The body of a response that must be a success. */
  async ask(name, args) {
    const response = await this.send(name, args);
    if (!response.success) throw new Error(`${name} failed: ${response.message}`);
    return response.body;
  }

  /** Sends a request that moves the run, waits until it stops or ends, and writes down where it stands. */
  async go(name, args = {}, forThread = !name.includes("/")) {
    const rest = this.next(({ event }) => event === "stopped" || event === "terminated");
    await this.ask(name, forThread ? { threadId: this.stop?.threadId, ...args } : args);
    const { event, body } = await rest;
    if (event === "stopped") await this.stack();
    return body;
  }

  async frames(threadId = this.stop.threadId) {
    return (await this.ask("stackTrace", { threadId })).stackFrames;
  }

  async stack(threadId) {
    const frames = await this.frames(threadId);
    const places = frames.map(({ name, source, line }) => (source ? `${name} ${source.name}:${line}` : name));
    this.lines.push(`  stack${threadId ? ` of ${threadId}` : ""}: ${places.join(" < ")}`);
    return frames;
  }

  /** The variables reference of a scope of the stopped thread. */
  async scope(name, depth = 0, threadId = undefined) {
    const { scopes } = await this.ask("scopes", { frameId: (await this.frames(threadId))[depth].id });
    return scopes.find((scope) => scope.name === name).variablesReference;
  }

  async show(variablesReference, args = {}) {
    const { variables } = await this.ask("variables", { variablesReference, ...args });
    for (const { name, value, indexedVariables } of variables) {
      this.lines.push(`    ${name} = ${value}${indexedVariables ? `  [${indexedVariables}]` : ""}`);
    }
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  async showScope(name, depth, threadId) {
    this.lines.push(`  ${name}:`);
    return this.show(await this.scope(name, depth, threadId));
  }

  /** The body of the response, or nothing if it is an error. */
  async evaluate(expression, context = "watch", args = {}) {
    const frameId = (await this.frames())[0].id;
    const { success, body } = await this.send(
      "evaluate",
      { expression, context, frameId, ...args },
      `  ${context} ${expression}`,
    );
    return success ? body : undefined;
  }

  async state() {
    const state = await this.ask("pintoscope/state");
    const threads = state.threads.map(({ name, status, mask, pending }) => {
      const signals = pending.map(({ signal, sender }) => ` ${signal} from ${sender}`).join("");
      return `${name} ${status}${mask ? ` mask ${mask}` : ""}${signals}`;
    });
    this.lines.push(`  state: tick ${state.tick}; ${threads.join(", ")}`);
    return state;
  }

  /** The number of the line that ends in the comment `// NAME`. */
  line(name, file = this.program) {
    const index = fs
      .readFileSync(path.resolve(programs, file), "utf8")
      .split("\n")
      .findIndex((text) => text.endsWith(`// ${name}`));
    if (index < 0) throw new Error(`no line of ${file} is marked ${name}`);
    return index + 1;
  }

  /** Each breakpoint is a line's mark, or an object with the mark as `at`. */
  async breakAt(...wanted) {
    const breakpoints = wanted
      .map((one) => (typeof one === "string" ? { at: one } : one))
      .map(({ at, ...rest }) => ({ line: at && this.line(at), ...rest }));
    return (await this.ask("setBreakpoints", { source: { path: this.program }, breakpoints })).breakpoints;
  }

  async filter(filterId, condition) {
    const args = condition
      ? { filters: [], filterOptions: [{ filterId, condition }] }
      : { filters: filterId ? [filterId] : [] };
    return (await this.ask("setExceptionBreakpoints", args)).breakpoints;
  }

  events(name) {
    return this.messages.filter(({ event }) => event === name).map(({ body }) => body);
  }

  output(category = "stdout") {
    return this.events("output")
      .filter((body) => body.category === category)
      .map(({ output }) => output)
      .join("");
  }

  /** Compares what has happened with its golden transcript. Run with ACCEPT_TRANSCRIPTS=1 to write that instead. */
  expectTranscript(name) {
    const file = path.join(root, "test/adapter/transcripts", `${name}.txt`);
    const text = `${this.lines.join("\n")}\n`.replaceAll(`${this.folder}/`, "").replace(/0xc[0-9a-f]{7}/g, "0xADDRESS");
    if (process.env.ACCEPT_TRANSCRIPTS) fs.writeFileSync(file, text);
    expect(text).toBe(fs.readFileSync(file, "utf8"));
    expect(this.stderr).toBe("");
  }

  #receive(chunk) {
    this.#buffer = Buffer.concat([this.#buffer, chunk]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.#buffer.toString("latin1", 0, 40)));) {
      const end = header[0].length + Number(header[1]);
      if (this.#buffer.length < end) return;
      const message = JSON.parse(this.#buffer.toString("utf8", header[0].length, end));
      this.#buffer = this.#buffer.subarray(end);
      this.messages.push(message);
      this.#note(message);
      for (const waiter of this.#waiters)
        if (waiter.test(message) && this.#waiters.delete(waiter)) waiter.resolve(message);
    }
  }

  #note({ type, event, body, success, message, request_seq }) {
    if (type === "response") {
      const line = this.#asked.get(request_seq);
      if (line) this.lines.push(body?.result ? `${line} -> ${body.result}` : line);
      if (!success) this.lines.push(`  error: ${message}`);
      else if (line && body && !body.allThreadsContinued && !body.result) this.lines.push(`  = ${compact(body)}`);
    } else if (event === "output") {
      for (const line of body.output.replace(/\n$/, "").split("\n")) this.lines.push(`  ${body.category}| ${line}`);
    } else if (event === "stopped") {
      this.stop = body;
      const ids = body.hitBreakpointIds ? ` ${compact(body.hitBreakpointIds)}` : "";
      this.lines.push(`  stopped in ${body.threadId} (${body.reason}${ids}): ${body.description}`);
    } else if (event !== "thread" && event !== "initialized" && event !== "continued") {
      this.lines.push(`  ${event} ${compact(body)}`.trimEnd());
    }
  }
}

/** JSON without its noise. Ids that depend on what was looked at before are left out. */
function compact(value) {
  const isNoise = (key) => ["variablesReference", "frameId", "source"].includes(key);
  const json = JSON.stringify(value ?? {}, (key, part) => (isNoise(key) ? undefined : part));
  return json === "{}" ? "" : json.replace(/"(\w+)":/g, "$1: ").replace(/,(?=[\w{"])/g, ", ");
}
