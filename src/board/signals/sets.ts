/** Reads a kernel's signal sets. Which bit stands for which signal is learnt from what its set calls do. */

import { sizeOf } from "../../c/types";
import { SIGNAL_NAMES, SIGNALS, type Signal } from "../../target/signals";
import type { Board, Cell } from "../board";
import { signalNumbered, type SignalNames } from "./names";

interface Encoding {
  /** By signal. */
  readonly bits: readonly (number | undefined)[];
  /** What `sigfillset` has written. */
  readonly full: number | undefined;
}

export class SetReader {
  /** Of a set in bytes. None unless a set is an integer. */
  private readonly size: number | undefined;
  private readonly encoding: Cell<Encoding>;

  constructor(
    private readonly board: Board,
    private readonly names: SignalNames,
  ) {
    const { sigprocmask, sigaddset, sigdelset, sigfillset } = names.functions;
    const type = sigprocmask?.symbol.definition?.parameters[1]?.type;
    this.size = type?.kind === "pointer" && type.target.kind === "integer" ? sizeOf(type.target) : undefined;
    this.encoding = board.cell<Encoding>({ bits: [], full: undefined });
    const before = board.threadCell(0);
    board.monitor.watch([sigaddset ?? [], sigdelset ?? []].flat(), {
      enter: ({ args: [set = 0] }) => before.set(board.running, this.raw(set) ?? 0),
      exit: ({ args: [set = 0, number] }) =>
        this.learn(signalNumbered(names, number), (this.raw(set) ?? 0) ^ before.get(board.running)),
    });
    board.monitor.watch(sigfillset ?? [], {
      exit: ({ args: [set = 0] }) =>
        void (set !== 0 && this.encoding.set({ ...this.encoding.get(), full: this.raw(set) })),
    });
  }

  /** The set at this address, with bit n for our signal n. SIG_KILL has a bit too. None if that cannot be known. */
  read(address: number): number | undefined {
    const raw = this.raw(address);
    if (raw === undefined) return undefined;
    const { bits, full } = this.encoding.get();
    const unlearnt = ~bits.reduce<number>((all, bit) => all | (bit ?? 0), 0);
    const has = (signal: Signal): boolean => {
      const bit = bits[signal];
      if (bit !== undefined) return (raw & bit) !== 0;
      if ((raw & unlearnt) === 0) return false;
      if (full !== undefined && (raw & unlearnt) === (full & unlearnt)) return true;
      return (raw & unlearnt & (1 << (this.names.constants[SIGNAL_NAMES[signal]]?.value ?? 31))) !== 0;
    };
    return SIGNALS.reduce<number>((set, signal) => set | (Number(has(signal)) << signal), 0);
  }

  private raw(address: number): number | undefined {
    const { memory } = this.board.machine;
    if (this.size === undefined || !memory.allows(address, this.size, false)) return undefined;
    return this.size === 1 ? memory.u8(address) : memory.u16(address);
  }

  private learn(signal: Signal | undefined, changed: number): void {
    if (signal === undefined || changed === 0 || (changed & (changed - 1)) !== 0) return;
    const encoding = this.encoding.get();
    if (encoding.bits[signal] === changed) return;
    this.encoding.set({ ...encoding, bits: SIGNALS.map((each) => (each === signal ? changed : encoding.bits[each])) });
  }
}
