/** The Debug Console. Output goes out in batches, so that a program that prints without end cannot flood the client. */

import type { Place } from "../c/source";
import { consoleBytes } from "../common/text";
import type { Client } from "./client";

export const MOST_LOG_MESSAGES = 10_000;
const BATCH_MS = 50;

export class DebugConsole {
  /** A character's bytes may come in two batches. */
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private batch = "";
  private sentAt = 0;
  private isMidLine = false;
  private logMessages = 0;

  constructor(private readonly client: Client) {}

  /** The simulated console: one character for each byte. */
  print(text: string): void {
    this.batch += text;
  }

  /** A line or a report of the debugger's own. It starts on a line of its own. */
  tell(category: "console" | "stderr", text: string, place?: Place): void {
    this.flush();
    const where = place &&
      !place.file.isBundled && { source: this.client.sourceOf(place.file.path), ...this.client.positionOf(place) };
    this.client.send("output", { category, output: `${this.isMidLine ? "\n" : ""}${text}\n`, ...where });
    this.isMidLine = false;
  }

  /** A problem that the user should see even if the Debug Console is closed. */
  alert(text: string): void {
    this.tell("stderr", text);
    this.client.editor?.showError(text);
  }

  /** A logpoint's message. */
  log(text: string, place: Place | undefined): void {
    if (++this.logMessages <= MOST_LOG_MESSAGES) return this.tell("console", text, place);
    if (this.logMessages === MOST_LOG_MESSAGES + 1)
      this.tell("console", "Logpoints are silent until the run next stops.");
  }

  /** Call this when the run stops. */
  endMove(): void {
    this.flush();
    this.logMessages = 0;
  }

  flushIfDue(): void {
    if (performance.now() - this.sentAt >= BATCH_MS) this.flush();
  }

  flush(): void {
    this.sentAt = performance.now();
    const output = this.decoder.decode(consoleBytes(this.batch), { stream: true });
    this.batch = "";
    if (output === "") return;
    this.client.send("output", { category: "stdout", output });
    this.isMidLine = !output.endsWith("\n");
  }
}
