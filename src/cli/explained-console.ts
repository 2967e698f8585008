import fs from "node:fs";
import type { KernelEvent } from "../target/events";
import type { Simulation } from "../run/simulation";
import { Commentary } from "../timeline/trace/commentary";
import { Story } from "../timeline/trace/story";
import type { TraceWriter } from "../timeline/trace/writer";
import type { ConsoleWriter } from "./console";
import { tell } from "./terminal";

/** `--explain`. The console is written from here too, so that it and the story stay in the order of the events. */
export class ExplainedConsole implements TraceWriter {
  private readonly story: Story;
  private readonly commentary: Commentary;
  private readonly isOneStream = sharesStreams();
  private isMidLine = false;

  constructor(
    simulation: Simulation,
    private readonly output: ConsoleWriter,
  ) {
    this.story = new Story(simulation.namer, (line) => this.tell(line));
    this.commentary = new Commentary(simulation, (text) => this.tell(text));
  }

  get hasWarned(): boolean {
    return this.commentary.hasWarned;
  }

  record(event: KernelEvent): void {
    this.story.record(event);
    if (event.kind === "warning") this.commentary.warn(event);
    if (event.kind !== "output" || event.text === "") return;
    this.output.print(event.text);
    this.isMidLine = !event.text.endsWith("\n");
  }

  finish(): void {
    this.story.finish();
    this.commentary.finish();
  }

  private tell(text: string): void {
    this.output.flush();
    tell(this.isMidLine && this.isOneStream ? `\n${text}` : text);
    this.isMidLine = false;
  }
}

/** Whether standard output and standard error go to the same terminal, pipe or file. */
function sharesStreams(): boolean {
  const [output, error] = [fs.fstatSync(1), fs.fstatSync(2)];
  return output.dev === error.dev && output.ino === error.ino;
}
