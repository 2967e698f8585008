import { programText } from "../../common/text";
import type { KernelEvent } from "../../target/events";
import type { Simulation } from "../../run/simulation";
import { Commentary } from "./commentary";
import { Story } from "./story";
import type { TraceWriter, Write } from "./writer";

const LONGEST_LINE = 4096;

/** What `--explain` shows in a terminal, as one file. The console's lines begin with a bar. */
export class ExplainedLogWriter implements TraceWriter {
  private readonly story: Story;
  private readonly commentary: Commentary;
  /** What the program has printed since its last newline. */
  private line = "";

  constructor(
    simulation: Simulation,
    private readonly write: Write,
  ) {
    const tell = (text: string): void => {
      if (this.line !== "") this.endLine();
      write(`${text}\n`);
    };
    this.story = new Story(simulation.namer, tell);
    this.commentary = new Commentary(simulation, tell);
  }

  record(event: KernelEvent): void {
    this.story.record(event);
    if (event.kind === "warning") this.commentary.warn(event);
    if (event.kind !== "output") return;
    event.text.split("\n").forEach((piece, number) => {
      if (number > 0) this.endLine();
      this.line += piece;
    });
    if (this.line.length > LONGEST_LINE) this.endLine();
  }

  finish(): void {
    this.story.finish();
    if (this.line !== "") this.endLine();
    this.commentary.finish();
  }

  private endLine(): void {
    this.write(`| ${programText(this.line)}\n`);
    this.line = "";
  }
}
