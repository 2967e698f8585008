import { once } from "node:events";
import { isClosed } from "./terminal";

/** Gathers the simulated console's bytes, and writes them to standard output in large pieces. */
export class ConsoleWriter {
  private pending = "";

  print(text: string): void {
    this.pending += text;
  }

  /** Call this before writing to standard error, so that the two stay in order. */
  flush(): void {
    if (this.pending !== "" && !isClosed(process.stdout)) process.stdout.write(this.pending, "latin1");
    this.pending = "";
  }

  /** Also waits for a slow reader, so that unread output does not pile up in memory. */
  async drain(): Promise<void> {
    this.flush();
    for (const stream of [process.stdout, process.stderr]) {
      // A failure of the stream ends the wait, and is handled in main.ts.
      if (stream.writableNeedDrain && !isClosed(stream)) await once(stream, "drain").catch(() => undefined);
    }
  }
}
