/** Gives the warnings. It only talks: nothing that it does changes the run. */

import type { Board, Cell, Names } from "../board/board";
import { functionNamed } from "../board/build/image";
import type { SiteId } from "../machine/program";
import { ruleOf, type Warning } from "../target/faults";
import { ALL_RULES } from "./rule-ids";

/** What a warning says: what was due and what happened, the facts that show it, and where to look. */
export interface WarningText {
  readonly summary: string;
  readonly details?: readonly string[];
  readonly hint: string;
}

export interface Violation {
  readonly rule: string;
  /** Tells apart two faults of one rule. */
  readonly subject: string;
  readonly tick: number;
  readonly site: SiteId;
  /** After it, memory or the kernel's lists may hold anything. */
  readonly isDamage: boolean;
  /** None for a warning of the machine's, which is worded elsewhere. */
  readonly wording: WarningText | undefined;
}

const DAMAGING_RULES = ["K1", "K2", "K3", "K6"];
/** Many kernels break these by a read that does no harm, so they explain only what follows at once. */
const MISREADING_RULES = ["K4", "K5"];
/** Damaged memory sets off the machine's checks again and again, each time further from the mistake. */
const MOST_WARNINGS_AFTER_DAMAGE = 2;
const MOST_MACHINE_WARNINGS = 10;
/** Once the kernel has panicked, only these are still judged. */
const FOUND_BY_PANIC = ["K1", "K2", "K4"];

/** By a rule's letter: the rules, or their letters, whose breaking can explain its own. Damage explains any. */
const EXPLAINED_BY: Readonly<Record<string, readonly string[]>> = {
  A: ["K8"],
  P: ["P", "Q"],
  Q: ["K10", "Q"],
};

export class Referee {
  private readonly brokenRules: Cell<readonly Violation[]>;

  constructor(readonly board: Board) {
    this.brokenRules = board.cell<readonly Violation[]>([]);
  }

  get names(): Names {
    return this.board.names;
  }

  /** Oldest first. */
  get broken(): readonly Violation[] {
    return this.brokenRules.get();
  }

  /** The broken rule, if any, after which nothing that the kernel does can be trusted. */
  damage(): Violation | undefined {
    const { tick } = this.board.state;
    return (
      this.broken.find(({ isDamage }) => isDamage) ??
      this.broken.find((each) => MISREADING_RULES.includes(each.rule) && each.tick === tick)
    );
  }

  isOn(rule: string): boolean {
    const { rulesOff } = this.board.config;
    return !rulesOff.includes(rule) && !rulesOff.includes(ALL_RULES);
  }

  isBroken(...rules: string[]): boolean {
    return this.broken.some(({ rule }) => rules.includes(rule));
  }

  /**
   * Warns once for each rule and subject. `word` is called at the next moment, when the frames are complete; it may
   * then find that nothing is wrong after all. It must hold tids and no threads.
   */
  warn(rule: string, subject: string, word: () => (WarningText & { site: SiteId }) | undefined): void {
    const { board } = this;
    const isNew = (): boolean => !this.broken.some((each) => each.rule === rule && each.subject === subject);
    if (!this.isOn(rule) || !isNew() || !this.isStillJudged(rule)) return;
    const thread = board.running.tid;
    board.afterStep(() => {
      const wording = isNew() ? word() : undefined;
      if (!wording) return;
      const { summary, details = [], hint, site } = wording;
      const cause = this.causeOf(rule);
      const told = cause
        ? { details: [`this may follow from ${cause.rule} at tick ${cause.tick}`] }
        : { details, hint };
      this.record(rule, subject, site, wording);
      board.warn({ kind: "rule", rule, summary, site, ...told }, site, thread);
    });
  }

  /** For the warnings of the machine's own checks. */
  pass(warning: Warning & { site: SiteId }): void {
    const rule = ruleOf(warning);
    if (rule === undefined || !this.isOn(rule) || this.board.state.panic || this.board.state.exception) return;
    const { broken } = this;
    const damage = broken.findIndex(({ isDamage }) => isDamage);
    if (broken.length >= (damage < 0 ? MOST_MACHINE_WARNINGS : damage + 1 + MOST_WARNINGS_AFTER_DAMAGE)) return;
    const isWrite = warning.kind === "index-out-of-range" || ("write" in warning && warning.write);
    // The fields of a wrong `list_entry` are other memory, and its warning has said so.
    if (rule === "K5" && !isWrite && this.isBrokenInFunction("K4", warning.site)) return;
    this.record(rule, `${warning.kind} ${warning.site}`, warning.site, undefined, isWrite);
    this.board.warn(warning, warning.site);
  }

  /** `thread_create (threads/thread.c:180)`, or the name alone if the kernel has no such function. */
  definition(name: string): string {
    const place = functionNamed(this.board.machine.program, name)?.symbol.definition?.body.place;
    return place ? `${name} (${this.names.place(place)})` : name;
  }

  /** The first statement of the first of these functions that the kernel has. */
  startOf(...names: string[]): SiteId {
    return names.map((name) => functionNamed(this.board.machine.program, name)).find(Boolean)?.firstStatement ?? 0;
  }

  /** `sema_up at threads/synch.c:121` */
  line(site: SiteId): string {
    return `${this.board.machine.program.sites[site]?.function.symbol.name ?? "the kernel"}${this.names.at(site)}`;
  }

  private isBrokenInFunction(rule: string, site: SiteId): boolean {
    const { sites } = this.board.machine.program;
    return this.broken.some((each) => each.rule === rule && sites[each.site]?.function === sites[site]?.function);
  }

  /** A kernel that reports a panic or a fault breaks rules as it does so. */
  private isStillJudged(rule: string): boolean {
    const { panic, exception } = this.board.state;
    return exception ? rule === "M2" : !panic || FOUND_BY_PANIC.includes(rule);
  }

  private causeOf(rule: string): Violation | undefined {
    const causes = EXPLAINED_BY[rule.charAt(0)] ?? [];
    return (
      this.damage() ?? this.broken.find((each) => causes.includes(each.rule) || causes.includes(each.rule.charAt(0)))
    );
  }

  private record(rule: string, subject: string, site: SiteId, wording: WarningText | undefined, isWrite = false): void {
    const { state } = this.board;
    const isDamage = isWrite || DAMAGING_RULES.includes(rule);
    this.brokenRules.set([...this.broken, { rule, subject, tick: state.tick, site, isDamage, wording }]);
  }
}
