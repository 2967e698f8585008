/** Looks at what generated code has found suspicious, and makes a warning of it if it is a mistake. */

import { sizeOf } from "../../c/types";
import type { Machine } from "../contract";
import { AccessUse } from "../executable";
import type { ShadowedMemory } from "../memory/memory";
import * as shadows from "../memory/shadow";
import { NO_SITE, type SiteId } from "../program";
import type { ReportedWarnings } from "../reporter";
import { STATIC_GAP, staticNear, storageOf } from "../statics";
import type { AccessWarning, OverflowWarning, VariablePart } from "../warnings";
import { TrackedBlocks } from "./blocks";
import { LocalShadows } from "./locals";

type Kind = AccessWarning["kind"];

const EXACTLY: Readonly<Record<OverflowWarning["operator"], (left: bigint, right: bigint) => bigint>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
};

export function exactResult({ operator, left, right }: Pick<OverflowWarning, "operator" | "left" | "right">): bigint {
  return EXACTLY[operator](BigInt(left), BigInt(right));
}

export class AccessChecker {
  readonly locals: LocalShadows;
  readonly blocks: TrackedBlocks;
  /** During a kernel call: the call to blame for what the kernel touches. */
  callSite = NO_SITE;

  constructor(
    private readonly machine: Machine,
    private readonly memory: ShadowedMemory,
    private readonly reported: ReportedWarnings,
  ) {
    const { globals, watchedLocals } = machine.program;
    this.locals = new LocalShadows(memory, watchedLocals);
    this.blocks = new TrackedBlocks(memory, () => Array.from(globals, ([variable, at]) => at + storageOf(variable)));
    memory.onWatched = (offset, size, use) =>
      this.access(
        offset,
        size,
        this.callSite === NO_SITE ? (use & AccessUse.write) | AccessUse.trusted : use,
        this.callSite,
      );
  }

  /**
   * An access that is allowed, to bytes of which some are watched. For a local that is used by its name, `local` is its
   * index and `start` its offset in memory.
   */
  access(offset: number, size: number, use: AccessUse, site: SiteId, local = -1, start = 0): void {
    const { bytes } = this.memory.shadow;
    const end = offset + size;
    let unwritten = 0;
    let stray = -1;
    for (let at = end - 1; at >= offset; at--) {
      const value = bytes[at] ?? 0;
      if (value === shadows.UNWRITTEN) unwritten++;
      else if (value > shadows.UNWRITTEN) stray = at;
    }
    const write = (use & AccessUse.write) !== 0;
    if (write && unwritten > 0) this.memory.markWritten(this.memory.start + offset, size);
    // A value of which a part has been written is let pass: the rest may be padding.
    const isUnwritten = (use & AccessUse.needsValue) !== 0 && unwritten === size;
    const isStray = stray >= 0 && local < 0 && (use & AccessUse.trusted) === 0;
    if ((!isUnwritten && !isStray) || this.blocks.isExempt?.()) return;

    const kind = isStray ? this.kindAt(stray) : "unwritten-read";
    if (this.reported.has(kind, site)) return;
    const named: VariablePart | undefined =
      local < 0 ? undefined : { storage: "local", index: local, offset: offset - start };
    const access = { site, address: this.memory.start + offset, size, write };
    const warning = this.describe(kind, isStray ? stray : offset, access, named);
    if (warning) this.machine.warn(warning);
  }

  /** A read of the one element past a static array does no harm on a real machine, so it is only a warning. */
  excusesRead(address: number, size: number, site: SiteId): boolean {
    const { globals } = this.machine.program;
    const variable = staticNear(globals, address);
    const type = variable && [...globals.keys()][variable.index]?.type;
    if (!variable || type?.kind !== "array" || variable.offset !== sizeOf(type) || size > STATIC_GAP) return false;
    this.machine.warn({ kind: "past-variable", site, address, size, write: false, variable });
    return true;
  }

  /** Each operand is given as its two halves. With 64 bits, generated code also asks about results that just fit. */
  overflow(site: SiteId, operator: OverflowWarning["operator"], bits: 32 | 64, halves: readonly number[]): void {
    if (this.reported.has("signed-overflow", site)) return;
    const operand = (at: number): string => `${(BigInt(halves[at + 1] ?? 0) << 32n) | BigInt((halves[at] ?? 0) >>> 0)}`;
    const warning = { kind: "signed-overflow", site, operator, bits, left: operand(0), right: operand(2) } as const;
    const result = exactResult(warning);
    if (BigInt.asIntN(bits, result) !== result) this.machine.warn(warning);
  }

  private kindAt(offset: number): Kind {
    const { bytes, words } = this.memory.shadow;
    if (bytes[offset] === shadows.FREED_BLOCK) return "freed-block";
    if (bytes[offset] === shadows.BETWEEN_BLOCKS) return "past-block";
    const word = words[offset >> 2] ?? 0;
    return shadows.isTag(word) && !shadows.isEndTag(word) ? "returned-frame" : "past-variable";
  }

  /** `offset` is that of the first byte that is wrong. */
  private describe(
    kind: Kind,
    offset: number,
    access: Pick<AccessWarning, "site" | "address" | "size" | "write">,
    named: VariablePart | undefined,
  ): AccessWarning | undefined {
    const address = this.memory.start + offset;
    const { bytes, words } = this.memory.shadow;
    switch (kind) {
      case "unwritten-read": {
        const block = this.blocks.blockAt(address) ?? this.machine.heap.blockAt(address);
        if (!named && block?.kind === "malloc") return { kind, ...access, block };
        return { kind, ...access, variable: named ?? this.locals.localAt(offset) };
      }
      case "returned-frame":
        return { kind, ...access, variable: { storage: "local", index: shadows.localOfTag(words[offset >> 2] ?? 0) } };
      case "past-variable": {
        const isStatic = bytes[offset] === shadows.BETWEEN_STATICS;
        const variable = isStatic ? staticNear(this.machine.program.globals, address) : this.locals.localAt(offset);
        const next = isStatic ? undefined : this.locals.localAt((offset | 3) + 1);
        return variable && { kind, ...access, variable, next: next?.offset === 0 ? next : undefined };
      }
      case "freed-block":
        return { kind, ...access, block: this.blocks.blockAt(address) };
      case "past-block":
        return { kind, ...access, block: this.blocks.blockNear(address) };
    }
  }
}
