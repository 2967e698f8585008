import { basename } from "../../common/paths";
import type { SourceFile } from "../source";
import type { Macro } from "./macros";
import type { Token } from "./token";

/** From the token at `index` on, `#pragma pack` allows members at most this alignment. */
export interface Packing {
  readonly index: number;
  readonly alignment: number | undefined;
}

/** Carries out `once`, `pack`, `push_macro` and `pop_macro`. Other pragmas are ignored. */
export class Pragmas {
  readonly packings: Packing[] = [];
  private readonly includedOnce: SourceFile[] = [];
  private readonly savedPackings: (number | undefined)[] = [];
  private readonly savedMacros = new Map<string, (Macro | undefined)[]>();

  constructor(private readonly macros: Map<string, Macro>) {}

  execute(tokens: readonly Token[], file: SourceFile, outputIndex: number): void {
    const pragma = tokens[0]?.text;
    const operand = tokens[2]?.text.slice(1, -1) ?? "";
    if (pragma === "once") this.includedOnce.push(file);
    else if (pragma === "pack") this.pack(tokens, outputIndex);
    else if (pragma === "push_macro") this.pushMacro(operand);
    else if (pragma === "pop_macro") this.popMacro(operand);
  }

  /** A link, or a disk that ignores case, gives one file several paths. So this goes by its text, as gcc does. */
  isIncludedOnce({ path, text }: SourceFile): boolean {
    const hasName = (other: SourceFile): boolean => basename(other.path).toLowerCase() === basename(path).toLowerCase();
    return this.includedOnce.some((other) => other.text === text && hasName(other));
  }

  private pack(tokens: readonly Token[], index: number): void {
    const action = tokens[2]?.text;
    const current = this.packings.at(-1)?.alignment;
    const given = tokens.find(({ text }) => /^(?:1|2|4|8|16)$/.test(text));
    if (action === "push") this.savedPackings.push(current);
    const otherwise = action === "pop" ? this.savedPackings.pop() : action === "push" ? current : undefined;
    this.packings.push({ index, alignment: given ? Number(given.text) : otherwise });
  }

  private pushMacro(name: string): void {
    const saved = this.savedMacros.get(name) ?? [];
    saved.push(this.macros.get(name));
    this.savedMacros.set(name, saved);
  }

  private popMacro(name: string): void {
    const saved = this.savedMacros.get(name);
    if (!saved?.length) return;
    const macro = saved.pop();
    if (macro) this.macros.set(name, macro);
    else this.macros.delete(name);
  }
}
