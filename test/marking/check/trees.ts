// Small tests, checkers and trees for the tests of check.
import { pintoscope, tempFolder } from "../../support/cli";

const HEADERS = '#include <stdio.h>\n#include "tests/threads/tests.h"\n#include "threads/thread.h"\n';

/** A file with one test for each key: `{ a_b: 'msg ("x");' }` is the test a-b. */
export function source(bodies) {
  const tests = Object.entries(bodies).map(([name, body]) => `void\ntest_${name} (void)\n{\n  ${body}\n}\n`);
  return `${HEADERS}static void quit (void *aux) {}\n${tests.join("")}`;
}

/** Statements after which the reference's handler of SIG_CHLD has printed `CHLD_LINE`. */
export const LOSE_CHILD = 'thread_create ("child", PRI_DEFAULT, quit, 0); thread_yield ();';
export const CHLD_LINE = "SIG_CHLD from child (3) to main (1): children created 1, alive 0";

export function printed(name, ...messages) {
  const own = (message) => (message.startsWith("SIG_") ? message : `(${name}) ${message}`);
  return ["begin", ...messages, "end"].map((message) => `${own(message)}\n`).join("");
}

const USES = "# -*- perl -*-\nuse strict;\nuse warnings;\nuse tests::tests;\n";

export function plainChecker(...outputs) {
  const documents = outputs.map((output) => `${output}EOF\n`).join("");
  return `${USES}check_expected ([${outputs.map(() => "<<'EOF'").join(", ")}]);\n${documents}pass;\n`;
}

/** The code sees the test's own lines as `@lines`. */
export function perlChecker(code) {
  return `${USES}our ($test);\nmy (@lines) = get_core_output ("run", read_text_file ("$test.output"));\n${code}\npass;\n`;
}

/** Runs check in a new folder with these files. `again` runs it there once more. */
export function check(files, args = ["."], options = {}) {
  const cwd = tempFolder(files);
  const again = (...more) => {
    const result = pintoscope(["check", ...more], { cwd, ...options });
    return { ...result, cwd, again, last: result.stdout.split("\n").at(-2) };
  };
  return again(...args);
}
