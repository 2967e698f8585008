import { once } from "node:events";

/** Gathers the simulated console's bytes, and writes them to standard output in large pieces. */
export class ConsoleWriter {
  private pending = "";

  print(text: string): void {
    this.pending += text;
  }

  /** Call this before writing to standard error, so that the two stay in order. */
  flush(): void {
    if (this.pending !== "") process.stdout.write(this.pending, "latin1");
    this.pending = "";
  }

  /** Also waits for a slow reader, so that unread output does not pile up in memory. */
  async drain(): Promise<void> {
    this.flush();
    for (const stream of [process.stdout, process.stderr]) {
      if (stream.writableNeedDrain) await once(stream, "drain");
    }
  }
}
