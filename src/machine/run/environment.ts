/** All that generated code can reach, and the making of that code for one machine. */

import { strayAddress } from "../../c/data-model";
import type { LocalShadows } from "../checks/locals";
import type { AccessPart, Routine, Variant } from "../executable";
import type { ListChecker } from "../lists/checker";
import type { ShadowedMemory } from "../memory/memory";
import type { Program, SiteId } from "../program";
import { calleeAt } from "../statics";
import type { CheckServices } from "./checks";
import { emit } from "./emit";
import { createWideDivision, loadBits, multiplyHigh, storeBits } from "./operations";

/**
 * A function or a kernel call. `base` is the index of the word at which its arguments start. It returns the steps that
 * are left, with its result in the registers, or `SUSPENDED`.
 */
export type Code = (base: number, point: number, steps: number, callSite: SiteId) => number;

/** The callee has stopped before its end, and its caller must suspend too. */
export const SUSPENDED = -1;

/** What the machine does for generated code. Those that take the steps that are left return them, or `SUSPENDED`. */
interface Services {
  readonly memory: ShadowedMemory;
  readonly registers: Int32Array;
  readonly marks: Uint8Array;
  readonly lists: ListChecker;
  /** Keeps the frame of the function with this entry, whose temporaries are in the registers. */
  suspend(entry: SiteId, point: number, base: number, localsEnd: number, steps: number, x: number, y: number): number;
  observeAccess(steps: number, address: number, size: number, write: boolean, site: SiteId, part: AccessPart): number;
  observeLocalWrite(steps: number, address: number, size: number, site: number): number;
  /** `Machine.endSteps`, for generated code. */
  endSteps(steps: number): number;
  readonly checks: CheckServices;
  readonly locals: LocalShadows;
  /** The code of a function, with its hook if it has one. */
  hooked(routine: Routine, code: Code): Code;
  kernelCall(name: string): Code;
  badCall(address: number): Code;
}

/** The plain or the observed code. Each function is generated when it is first called. */
export class Linker {
  private readonly codes: (Code | undefined)[];
  private readonly resumers: (Code | undefined)[];
  private readonly environment: Readonly<Record<string, unknown>>;

  constructor(
    private readonly program: Program,
    private readonly isObserved: boolean,
    private readonly stopsAtMarks: boolean,
    private readonly services: Services,
  ) {
    const { executable } = program;
    this.codes = executable.callees.map(() => undefined);
    this.resumers = executable.callees.map(() => undefined);
    const { memory, registers, marks, suspend, observeAccess, observeLocalWrite, endSteps } = services;
    const { bytes, words, view, dirty } = memory.data;
    this.environment = {
      I8: new Int8Array(bytes.buffer),
      U8: bytes,
      I16: new Int16Array(bytes.buffer),
      U16: new Uint16Array(bytes.buffer),
      I32: words,
      view,
      dirty,
      shadow: memory.shadow.view,
      shadowSize: memory.shadow.size,
      memory,
      R: registers,
      marks,
      lists: services.lists,
      imul: Math.imul,
      strayAddress,
      multiplyHigh,
      divideWide: createWideDivision(registers),
      loadBits,
      storeBits,
      link: (index: number) => this.link(index),
      codeAt: (address: number) => this.codeAt(address),
      suspend,
      observeAccess,
      observeLocalWrite,
      endSteps,
      locals: services.locals,
      ...services.checks,
    };
  }

  link(index: number): Code {
    return (this.codes[index] ??= this.create(index));
  }

  /** Code that can be entered at any point. It calls no hook of its own function. */
  resumer(routine: Routine): Code {
    const { index } = routine;
    return (this.resumers[index] ??= this.instantiate(routine, this.isObserved ? "observed" : "resuming"));
  }

  codeAt(address: number): Code {
    const index = calleeAt(this.program.model, address);
    return this.program.executable.callees[index] === undefined ? this.services.badCall(address) : this.link(index);
  }

  private create(index: number): Code {
    const callee = this.program.executable.callees[index];
    if (callee === undefined) throw new Error(`there is no callee ${index}`);
    if (typeof callee === "string") return this.services.kernelCall(callee);
    return this.services.hooked(callee, this.isObserved ? this.resumer(callee) : this.instantiate(callee, "fast"));
  }

  private instantiate(routine: Routine, variant: Variant): Code {
    const names = Object.keys(this.environment);
    const key = this.stopsAtMarks ? (`${variant} with marks` as const) : variant;
    const text = (routine.texts[key] ??= emit(routine, variant, this.stopsAtMarks, names));
    // V8 treats the environment as constants only if no other function has the same text.
    const create = new Function(...names.map((name) => `$${name}`), `${text}//${Math.random()}`);
    return create(...Object.values(this.environment)) as Code;
  }
}
