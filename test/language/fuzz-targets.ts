import { completeAt } from "../../src/language/completion";
import { diagnose } from "../../src/language/diagnose";
import { listExamples } from "../../src/language/examples";
import { callAt } from "../../src/language/lookup";
import { isPintosProgram } from "../../src/language/pintos-files";
import { findTests } from "../../src/language/test-functions";
import type { FuzzTarget } from "../fuzz/mutate";
import { draftAt } from "./support";

/** Broken C, with the cursor after its last selector and inside its last call. */
export const draftTarget: FuzzTarget = {
  name: "draft",
  samples: listExamples().map(({ text }) => `// pintoscope: --seed 1 -DN=2\n${text}`),
  async run(text) {
    const [draft] = draftAt(text);
    isPintosProgram(text);
    await findTests(draft.host, draft.path, text);
    await diagnose(draft);
    await completeAt(draft, Math.max(text.lastIndexOf(">"), text.lastIndexOf(".")) + 1);
    await callAt(draft, text.lastIndexOf(",") + 1);
  },
};
