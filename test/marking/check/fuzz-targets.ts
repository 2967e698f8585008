import { readChecker } from "../../../src/marking/check/read-checker";
import { schedulerRules } from "../../../src/run/make-tests";
import { needsPreprocessor, scanCandidates } from "../../../src/marking/check/scan";
import { readSignalChecker } from "../../../src/marking/check/signals/checker";
import { judgeSignals } from "../../../src/marking/check/signals/judge";
import { writeChecker } from "../../../src/marking/check/write-checker";
import { judgeKernel } from "../../../src/marking/compare/compare";
import { Reference } from "../../../src/marking/compare/readings";
import { cleanLines, readRealOutput } from "../../../src/marking/compare/real-output";
import { comparisonReport } from "../../../src/marking/compare/report";
import { SUITE_FOLDER, suiteFiles, suiteHost } from "../../../src/marking/suites";
import type { FuzzTarget } from "../../fuzz/mutate";
import { loadSource } from "../../support/run";
import { WORDINGS, onRealMachine, printedBy, reword } from "../compare/kernels";

const suite = (extension) =>
  Object.entries(suiteFiles()).flatMap(([name, text]) => (name.endsWith(extension) ? text : []));

const OPTIONS = `use tests::tests; # comment\ncheck_expected (IGNORE_EXIT_CODES => 1, [<<'A', <<B]);\n(t) a\nA\n(t) b\nB\npass;\n`;
const MAKEFILE =
  "T = a \\\n b\nO = $(addsuffix .output,$(addprefix t/,$(T)))\n$(O) t/m-%.output: KERNELFLAGS += -mlfqs\n";

const reference = new Reference(
  await loadSource(`#include "all.h"
    static void child (void *aux) { msg ("sent: %d", kill (1, SIG_USER)); for (;;) thread_yield (); }
    void test_t (void) {
      tid_t tid = thread_create ("child", 31, child, 0);
      thread_yield ();
      msg ("refused: %d", kill (tid, SIG_CPU));
      kill (tid, SIG_UNBLOCK); kill (tid, SIG_KILL);
      thread_yield ();
    }`),
);

export const checkTargets: readonly FuzzTarget[] = [
  {
    name: "checker",
    samples: [OPTIONS, writeChecker("(t) begin\nEOF\n"), writeChecker("FAIL\r\n"), ...suite("-child.ck")],
    run: readChecker,
  },
  {
    name: "signal-checker",
    samples: [...suite("-merge.ck"), ...suite("-holds.ck")],
    async run(text) {
      const checker = await readSignalChecker(suiteHost, `${SUITE_FOLDER}/t.ck`, text);
      return checker && judgeSignals(checker, { output: text });
    },
  },
  { name: "makefile", samples: [MAKEFILE], run: schedulerRules },
  { name: "test-finder", samples: suite(".c"), run: (text) => [scanCandidates(text), needsPreprocessor(text)] },
  {
    name: "real-output",
    samples: Object.values(WORDINGS).map((wording) => onRealMachine("t", reword(printedBy(reference.setup), wording))),
    async run(text) {
      const { comparisons } = await judgeKernel([{ reference, output: readRealOutput(cleanLines(text), "t") }]);
      return comparisons.map((comparison) => comparisonReport(comparison, "out"));
    },
  },
];
