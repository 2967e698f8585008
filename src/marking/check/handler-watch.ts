/** Notes when the signal handlers of a user's own kernel run, and which lines the test itself prints. */

import { isBoardConfig } from "../../board/config";
import { isWithin, join } from "../../common/paths";
import type { Setup } from "../../run/load";
import type { KernelEvent } from "../../target/events";
import { HANDLER_NAMES, SIGNAL_NAMES, SIGNALS, type SignalName } from "../../target/signals";
import type { HandlerRuns } from "./signals/judge";

/** A test that prints more lines, or gets more signals, is far from right already. */
const MOST_NOTES = 20_000;

const PRINTING_CALL = /^(?:msg|pass|fail|v?printf|puts|putchar|putbuf|hex_dump)$/;

export class HandlerWatch {
  private readonly runs: { signal: SignalName; offset: number }[] = [];
  private readonly testLines: { text: string; offset: number }[] = [];
  private printed = 0;
  private isMidLine = false;

  constructor(private readonly setup: Setup) {}

  note(event: KernelEvent): void {
    if (event.kind === "signal-delivery" && this.runs.length < MOST_NOTES) {
      this.runs.push({ signal: SIGNAL_NAMES[event.signal], offset: this.printed });
    }
    if (event.kind !== "output") return;
    this.printed = event.offset + event.text.length;
    if (!this.isOfTest(event.site) || this.testLines.length >= MOST_NOTES) return;
    const last = this.isMidLine ? this.testLines.at(-1) : undefined;
    if (last) last.text += event.text;
    else this.testLines.push({ text: event.text, offset: event.offset });
    this.isMidLine = !event.text.endsWith("\n");
  }

  /** The offsets count from the start of `output`, which is the test's part of the `console`. */
  result(console: string, output: string): HandlerRuns {
    const { config } = this.setup;
    const start = console.indexOf(output.slice(0, -1));
    const within = <Note extends { offset: number }>(notes: readonly Note[]): Note[] =>
      notes
        .map((one) => ({ ...one, offset: one.offset - start }))
        .filter(({ offset }) => offset >= 0 && offset < output.length);
    const frame = ["begin", "end"].map((word) => `(${config.testName}) ${word}\n`);
    const frameLines = frame
      .map((text) => ({ text, offset: output.indexOf(text) }))
      .filter(({ offset }) => offset >= 0);
    const functions = isBoardConfig(config) ? config.signalNames?.functions : undefined;
    return {
      watched: SIGNALS.filter((signal) => functions?.[HANDLER_NAMES[signal]]).map((signal) => SIGNAL_NAMES[signal]),
      runs: within(this.runs),
      testLines: [...frameLines, ...within(this.testLines).filter(({ text }) => !frame.includes(text))],
    };
  }

  private isOfTest(site: number): boolean {
    const { program, tree = "", path } = this.setup.build;
    const { place, callee = "" } = program.sites[site] ?? {};
    const file = place?.file.path ?? "";
    return PRINTING_CALL.test(callee) && (file === path || isWithin(join(tree, "tests"), file));
  }
}
