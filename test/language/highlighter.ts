import fs from "node:fs";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { contributions } from "../../src/views/language/contributions";

/** Injects our grammars into one for C. The result lists the pieces of a text that they colour. */
export async function loadHighlighter(grammarOfC) {
  await oniguruma.loadWASM(fs.readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
  const { grammars } = contributions;
  const ours = new Map(grammars.map(({ scopeName, path }) => [scopeName, JSON.parse(fs.readFileSync(path, "utf8"))]));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (scope === "source.c" ? grammarOfC : ours.get(scope)),
    getInjections: (scope) =>
      grammars.filter(({ injectTo }) => injectTo.includes(scope)).map(({ scopeName }) => scopeName),
  });
  const grammar = await registry.loadGrammar("source.c");
  return (text) => {
    let state = textmate.INITIAL;
    return text.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      const marked = tokens.filter(({ scopes }) => scopes.some((scope) => /^support\..*\.pintos$/.test(scope)));
      return marked.map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
    });
  };
}
