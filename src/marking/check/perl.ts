/** What `check` asks of a host that can run Perl. */

export interface PerlJob {
  readonly checkerPath: string;
  /** The checker, decoded, with `\n` line ends. */
  readonly checkerText: string;
  readonly testName: string;
  /** What a real machine would have printed: one character for each byte. */
  readonly output: string;
}

export type PerlAnswer =
  | { readonly kind: "passed" }
  /** A `broken` checker gave no verdict: it died, or ran out of time. */
  | { readonly kind: "failed" | "broken"; readonly message: string }
  /** Why Perl cannot be run, as the end of the sentence "it needs Perl, ...". */
  | { readonly kind: "unavailable"; readonly reason: string };

export type PerlRunner = (job: PerlJob, signal?: AbortSignal) => Promise<PerlAnswer>;

/** Puts around a test's output the lines that Pintos's checkers look for. Trees spell their name in two ways. */
export function asMachineOutput(testName: string, output: string): string {
  return [
    "Pintos booting with 4,096 kB RAM...\n",
    "PintOS booting with 4,096 kB RAM...\n",
    "Boot complete.\n",
    `Executing '${testName}':\n`,
    output === "" || output.endsWith("\n") ? output : `${output}\n`,
    `Execution of '${testName}' complete.\n`,
    "Timer: 0 ticks\n",
    "Powering off...\n",
  ].join("");
}
