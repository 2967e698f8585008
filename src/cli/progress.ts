import { CLEAR_LINE } from "./terminal";

const WIDTH = 30;

/** A bar on standard error, if that is a terminal. It goes away when the work is done. */
export class Progress {
  private done = 0;

  constructor(
    private readonly label: string,
    private readonly total: number,
  ) {
    this.show();
  }

  /** Call this before printing anything else. */
  static clear(): void {
    if (Progress.isShown) process.stderr.write(CLEAR_LINE);
  }

  private static get isShown(): boolean {
    return process.stderr.isTTY && process.env.TERM !== "dumb";
  }

  advance(): void {
    this.done++;
    this.show();
  }

  private show(): void {
    Progress.clear();
    if (!Progress.isShown || this.done >= this.total) return;
    const bar = "#".repeat(Math.floor((WIDTH * this.done) / this.total)).padEnd(WIDTH, ".");
    process.stderr.write(`${this.label} [${bar}] ${this.done} of ${this.total}`);
  }
}
