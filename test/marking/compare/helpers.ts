import { formatReport } from "../../../src/explain/report";
import { nodeHost } from "../../../src/host/node/files";
import { judgeKernel } from "../../../src/marking/compare/compare";
import { Reference } from "../../../src/marking/compare/readings";
import { cleanLines, readRealOutput } from "../../../src/marking/compare/real-output";
import { comparisonReport } from "../../../src/marking/compare/report";
import { load } from "../../../src/run/load";
import { root } from "../../support/cli";

const references = new Map();

/** A test of the suite, or one of the conformance programs. */
export async function referenceOf(name) {
  const folder = name.startsWith("signal-") ? "suite" : "test/conformance/signals";
  if (!references.has(name))
    references.set(name, new Reference(await load(nodeHost, `${root}${folder}/${name}.c`, {})));
  return references.get(name);
}

/** Judges the outputs of one kernel, given as `[reference, text]`. */
export async function compareAll(...pairs) {
  const samples = pairs.map(([reference, text]) => ({
    reference,
    output: readRealOutput(cleanLines(text), reference.testName),
  }));
  const { comparisons } = await judgeKernel(samples);
  return comparisons.map((comparison) => ({
    verdict: comparison.verdict,
    rule: comparison.finding?.rule,
    report: formatReport(comparisonReport(comparison, "out.txt")),
  }));
}

export async function compareOne(reference, text) {
  return (await compareAll([reference, text]))[0];
}
