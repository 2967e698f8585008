import type { KernelEvent } from "../target/events";
import type { Thread } from "../target/threads";
import type { Client } from "./client";

/** Past this many in one move, the client hears only of the threads that live when the run stops. */
const MOST_WHILE_RUNNING = 200;

/** Keeps the client's list of threads in step with the run, whichever way it moves. */
export class ThreadEvents {
  private readonly known = new Set<number>();
  private sent = 0;

  constructor(private readonly client: Client) {}

  note(event: KernelEvent): void {
    if (event.kind !== "thread-created" && event.kind !== "thread-ended") return;
    if (this.sent++ >= MOST_WHILE_RUNNING) return;
    if (event.kind === "thread-created") this.start(event.child);
    else this.exit(event.thread);
  }

  synchronise(live: readonly Thread[]): void {
    const tids = new Set(live.map(({ tid }) => tid));
    for (const tid of this.known) if (!tids.has(tid)) this.exit(tid);
    for (const tid of tids) this.start(tid);
    this.sent = 0;
  }

  private start(threadId: number): void {
    if (!this.known.has(threadId)) this.client.send("thread", { reason: "started", threadId });
    this.known.add(threadId);
  }

  private exit(threadId: number): void {
    if (this.known.delete(threadId)) this.client.send("thread", { reason: "exited", threadId });
  }
}
