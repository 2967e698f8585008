import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { API } from "../../src/language/api";
import { contributions } from "../../src/views/language/contributions";
import { loadHighlighter } from "./highlighter";

// As much of a C grammar as the injections rely on. test/vscode tries them on the editor's own.
const C = {
  scopeName: "source.c",
  patterns: [
    { name: "comment.block.c", begin: "/\\*", end: "\\*/" },
    { name: "comment.line.c", begin: "//", end: "$" },
    { name: "string.quoted.double.c", begin: '"', end: '"' },
    { name: "meta.block.c", begin: "\\{", end: "\\}", patterns: [{ include: "$self" }] },
    { begin: "^#if\\w*", end: "^#endif", patterns: [{ include: "$self" }] },
  ],
};
const coloured = await loadHighlighter(C);
const INCLUDE = '#include "threads/signal.h"\n';

describe("the injection grammar", () => {
  test("colours every call and constant of the signal and thread headers", () => {
    const entries = API.filter(
      ({ header, kind }) =>
        /^(threads\/(signal|thread|synch|interrupt)|devices\/timer|tests\/.*)\.h$/.test(header) &&
        !/member|tag/.test(kind),
    );
    const uses = entries.map(({ name, parameters }) => (parameters ? `${name} ();` : name));
    expect(coloured(`${INCLUDE}{\n${uses.join("\n")}\n}`)).toEqual(entries.map(({ name }) => name));
  });

  test("leaves comments, strings, members and longer names", () => {
    const text =
      '/* kill (SIG_KILL)\nSIG_CPU */ "SIG_USER"; p->kill (); s.msg (); my_kill (); SIG_KILLER; int pass; // SIG_CHLD';
    expect(coloured(INCLUDE + text)).toEqual([]);
  });

  test("colours in other C only the names that are Pintos's alone", () => {
    const text = "#include <signal.h>\nsignal (SIGINT, SIG_IGN); kill (1, 9); lock_init (); sigset_t s; SIG_CHLD;";
    expect(coloured(text)).toEqual(["SIG_CHLD"]);
  });

  test("lets an #if around the include end", () => {
    expect(coloured(`#ifdef PINTOS\n${INCLUDE}#if 1\n#endif\nkill ();\n#endif\nsignal ();`)).toEqual(["kill"]);
  });
});

test("the walkthrough's pages and commands exist", () => {
  const { commands } = JSON.parse(fs.readFileSync("package.json", "utf8")).contributes;
  const ofVSCode = ["workbench.action.quickOpen", "workbench.view.testing.focus"];
  for (const { media, description } of contributions.walkthroughs[0].steps) {
    expect(fs.readFileSync(media.markdown, "utf8")).toMatch(/^# /);
    for (const [, id, query] of description.matchAll(/\(command:([\w.]+)\??([^)]*)/g)) {
      if (id === "pintoscope.showManual")
        expect(fs.readdirSync("docs")).toContain(`${JSON.parse(decodeURIComponent(query))[0]}.md`);
      else expect([...commands.map(({ command }) => command), ...ofVSCode]).toContain(id);
    }
  }
});
