/** The Debug Adapter Protocol over a simulation. Requests are answered one at a time, in order. */

import { Event, Response } from "@vscode/debugadapter/lib/messages.js";
import { ProtocolServer } from "@vscode/debugadapter/lib/protocol.js";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as z from "zod/mini";
import { InputError } from "../common/errors";
import type { Host } from "../common/host";
import { CAPABILITIES } from "./capabilities";
import { Client } from "./client";
import { describeInternalError } from "./debuggee";
import type { Embedding } from "./embedding";
import { BREAKPOINT_REQUESTS } from "./requests/breakpoints";
import { EXECUTION_REQUESTS } from "./requests/execution";
import { handler, optional, type Handlers } from "./requests/handler";
import { KERNEL_REQUESTS } from "./requests/kernel";
import { STACK_REQUESTS } from "./requests/stack";
import { VARIABLE_REQUESTS } from "./requests/variables";
import { SessionState } from "./session-state";

const ERROR_ID = 1;
const flag = optional(z.boolean());
const attributes = z.record(z.string(), z.unknown());

export class PintosDebugSession extends ProtocolServer {
  private readonly session: SessionState;
  private readonly handlers: Handlers;
  private isInitialised = false;
  /** The requests that have arrived and wait for their turn. */
  private readonly waiting = new Set<DebugProtocol.Request>();
  private answered = Promise.resolve();
  /** While a request is being answered, the events that it causes wait here, so that its response goes first. */
  private held: DebugProtocol.Event[] | undefined;

  constructor(host: Host, embedding: Embedding = {}) {
    super();
    const client = new Client((event, body) => this.sendEvent(new Event(event, body)), embedding);
    this.session = new SessionState(host, client, embedding.realPath);
    this.handlers = {
      ...this.lifeRequests(),
      ...BREAKPOINT_REQUESTS,
      ...EXECUTION_REQUESTS,
      ...STACK_REQUESTS,
      ...VARIABLE_REQUESTS,
      ...KERNEL_REQUESTS,
    };
  }

  /** Ends the run, once the requests that have come are answered. */
  override dispose(): void {
    this.answered = this.answered.then(() => this.session.terminate());
  }

  override sendEvent(event: DebugProtocol.Event): void {
    if (this.held) this.held.push(event);
    else super.sendEvent(event);
  }

  /** Answers what could not be read as a request. */
  refuse(request: Pick<DebugProtocol.Request, "seq" | "command">, reason: string): void {
    this.answered = this.answered.then(() => this.sendResponse(failure({ type: "request", ...request }, reason)));
  }

  /** What it throws becomes the error response. */
  protected launchRequest(args: Record<string, unknown>): Promise<void> {
    return this.session.launch(args);
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    if (request.command === "cancel") this.cancel(request.arguments);
    this.waiting.add(request);
    this.answered = this.answered.then(() => this.answer(request));
  }

  /** Only a request that still waits can be cancelled: one whose turn has come is answered at once. */
  private cancel(args: unknown): void {
    const requestId = z.object({ requestId: z.int() }).safeParse(args).data?.requestId;
    for (const request of this.waiting) if (request.seq === requestId) this.waiting.delete(request);
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const held: DebugProtocol.Event[] = (this.held = []);
    const response = this.waiting.delete(request) ? await this.respondTo(request) : failure(request, "cancelled");
    this.held = undefined;
    // A client may close as soon as a launch has failed, so the compiler's messages must be with it by then.
    const isEarly = ({ event }: DebugProtocol.Event): boolean => !response.success && event === "output";
    for (const event of held) if (isEarly(event)) this.sendEvent(event);
    this.sendResponse(response);
    for (const event of held) if (!isEarly(event)) this.sendEvent(event);
    if (request.command === "disconnect") this.emit("disconnected");
  }

  private async respondTo(request: DebugProtocol.Request): Promise<DebugProtocol.Response> {
    const { command } = request;
    try {
      const handle = Object.hasOwn(this.handlers, command) ? this.handlers[command] : undefined;
      if (!handle) throw new InputError(`unknown request '${command}'`);
      const isAllowed = this.isInitialised || command === "initialize" || command === "disconnect";
      if (!isAllowed) throw new InputError("the first request must be initialize");
      const body = await handle(this.session, request.arguments);
      return Object.assign(new Response(request), body ? { body } : {});
    } catch (error) {
      return failure(request, describeError(error));
    }
  }

  private lifeRequests(): Handlers {
    const preferences = {
      linesStartAt1: flag,
      columnsStartAt1: flag,
      supportsInvalidatedEvent: flag,
      pathFormat: optional(z.string()),
    };
    return {
      initialize: handler(preferences, ({ client }, args) => {
        if (this.isInitialised) throw new InputError("initialize has been sent already");
        this.isInitialised = true;
        client.preferences = args;
        client.send("initialized");
        return CAPABILITIES;
      }),
      launch: (_, args) => this.launchRequest(attributes.safeParse(args).data ?? {}),
      attach: () =>
        Promise.reject(new InputError("there is nothing to attach to: the kernel is simulated, so use launch")),
      restart: handler({ arguments: optional(attributes) }, (session, args) => restart(session, args.arguments)),
      configurationDone: (session) => session.finishConfiguration(),
      terminate: (session) => session.terminate(),
      disconnect: (session) => session.terminate(),
      cancel: () => undefined,
    };
  }
}

/** After a failed `restart`, VS Code forgets the session and cannot stop it. So there, the response is a success. */
async function restart(session: SessionState, args: Record<string, unknown> | undefined): Promise<void> {
  const { editor } = session.client;
  try {
    await session.restart(args);
  } catch (error) {
    if (!editor) throw error;
    editor.showError(`Cannot restart: ${describeError(error)}`);
  }
}

function describeError(error: unknown): string {
  return error instanceof InputError ? error.message : describeInternalError(error);
}

/** The message is passed as a variable, so that a client does not take braces in it for placeholders. */
function failure(request: DebugProtocol.Request, message: string): DebugProtocol.ErrorResponse {
  const showUser = request.command === "launch" || request.command === "restart";
  const text = /[{}]/.test(message) ? { format: "{_message}", variables: { _message: message } } : { format: message };
  return Object.assign(new Response(request, message), { body: { error: { id: ERROR_ID, ...text, showUser } } });
}
