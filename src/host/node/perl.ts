/** Runs a checker under Perl, as a Pintos tree's Makefile does, but in a temporary folder. */

import { execFile, type ExecFileException } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import standIns from "bundled:src/host/node/perl-library";
import { decodeSource } from "../../common/decode";
import { basename, dirname, join } from "../../common/paths";
import type { PerlAnswer, PerlJob, PerlRunner } from "../../marking/check/perl";
import { attempt } from "./files";

const TIME_LIMIT_SECONDS = 20;
const MOST_MESSAGE_LINES = 80;

export function perlRunner(timeLimitSeconds = TIME_LIMIT_SECONDS): PerlRunner {
  return async (job, signal) => {
    const folder = attempt("cannot make a temporary folder", () => fs.mkdtempSync(join(os.tmpdir(), "pintoscope-")));
    const stop = new AbortController();
    const cleanUp = (): void => {
      stop.abort();
      fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    };
    const cancel = (): void => stop.abort();
    process.once("exit", cleanUp);
    signal?.addEventListener("abort", cancel);
    try {
      const args = attempt("cannot write to the temporary folder", () => layOut(folder, job));
      const { error, stderr } = await runPerl(args, folder, timeLimitSeconds, stop.signal);
      return answerOf(error, stderr, join(folder, `${fileNameOf(job)}.result`), timeLimitSeconds);
    } finally {
      signal?.removeEventListener("abort", cancel);
      process.off("exit", cleanUp);
      cleanUp();
    }
  };
}

function fileNameOf({ testName }: PerlJob): string {
  return testName.replace(/[^\w.+-]/g, "_");
}

/** Writes what the checker needs, and returns Perl's arguments. The tree's own modules come before our stand-ins. */
function layOut(folder: string, job: PerlJob): string[] {
  const write = (path: string, content: string | Uint8Array): void => {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  };
  const name = fileNameOf(job);
  // The directive makes Perl's messages cite the checker itself, and not this copy.
  write("checker.pl", `#line 1 "${job.checkerPath.replace(/["\n]/g, "?")}"\n${job.checkerText}\n`);
  write(`${name}.output`, Buffer.from(job.output, "latin1"));
  for (const [path, text] of Object.entries(standIns)) write(join("modules", path), text);
  for (const [path, text] of modulesBeside(job)) write(join("modules", path), text);
  const roots = [findModuleRoot(job.checkerPath), join(folder, "modules"), dirname(job.checkerPath)];
  return [...roots.flatMap((root) => (root ? [`-I${root}`] : [])), "checker.pl", name, `${name}.result`];
}

/** The `src` folder of the checker's tree, if Pintos's Perl modules are all there. */
function findModuleRoot(checkerPath: string): string | undefined {
  for (let folder = dirname(checkerPath); dirname(folder) !== folder; folder = dirname(folder)) {
    const has = (path: string): boolean => fs.existsSync(join(folder, path));
    if (has("tests/tests.pm") && has("tests/Algorithm/Diff.pm")) return folder;
  }
  return undefined;
}

/** Outside a tree, `use tests::threads::alarm` finds an alarm.pm beside the checker or one folder up. */
function modulesBeside({ checkerPath, checkerText }: PerlJob): Map<string, string> {
  const modules = new Map<string, string>();
  const texts = [checkerText];
  for (const text of texts) {
    for (const [, name = ""] of text.matchAll(/\b(?:use|require) +(tests(?:::\w+)+)/g)) {
      const path = `${name.replaceAll("::", "/")}.pm`;
      const found = [".", ".."].map((up) => join(dirname(checkerPath), up, basename(path))).find(fs.existsSync);
      if (found === undefined || modules.has(path) || path in standIns) continue;
      const source = decodeSource(fs.readFileSync(found));
      modules.set(path, source);
      texts.push(source);
    }
  }
  return modules;
}

function runPerl(
  args: readonly string[],
  folder: string,
  seconds: number,
  signal: AbortSignal,
): Promise<{ error: ExecFileException | null; stderr: string }> {
  const env = { ...process.env, TMPDIR: folder, PERL_BADLANG: "0" };
  const settings = { cwd: folder, env, timeout: seconds * 1000, killSignal: "SIGKILL", maxBuffer: 2 ** 27 } as const;
  return new Promise((resolve) => {
    const child = execFile("perl", args, { ...settings, signal }, (error, _, stderr) => resolve({ error, stderr }));
    child.stdin?.end();
  });
}

/** A checker exits with 0 also when the test fails: the verdict is the first line of the result file. */
function answerOf(error: ExecFileException | null, stderr: string, resultPath: string, seconds: number): PerlAnswer {
  if (error?.code === "ENOENT") return { kind: "unavailable", reason: "which is not installed or not on the PATH" };
  if (error?.killed) return { kind: "broken", message: `the checker was stopped after ${seconds} s` };
  const [verdict, ...rest] = fs.existsSync(resultPath) ? decodeSource(fs.readFileSync(resultPath)).split("\n") : [];
  if (verdict === "PASS" && !error) return { kind: "passed" };
  if (verdict === "FAIL") return { kind: "failed", message: firstLines(rest) };
  return { kind: "broken", message: firstLines(["the checker ended without a verdict", ...stderr.split("\n")]) };
}

function firstLines(lines: readonly string[]): string {
  const shown = lines.slice(0, MOST_MESSAGE_LINES).map((line) => line.slice(0, 500).replaceAll("\t", "  "));
  return [...shown, ...(lines.length > MOST_MESSAGE_LINES ? ["..."] : [])].join("\n");
}
