/** The intrinsics that a kernel runs all the time. They are a few words of JavaScript, and not calls. */

import type { Intrinsic } from "../../c/intrinsics";
import { Register } from "../executable";
import type { Builder } from "./builder";
import { inFrame } from "./locations";
import { pointerTo } from "./pointers";
import { ZERO, type LoweredValue } from "./values";

/** The bit of the x86's flags that is always set, and the one that lets interrupts in. */
const FLAG_RESERVED = 0x2;
const FLAG_INTERRUPTS_BIT = 9;

const ENABLED = `R[${Register.interruptsEnabled}]`;

const INLINED: ReadonlyMap<string, (builder: Builder) => LoweredValue> = new Map<
  Intrinsic,
  (builder: Builder) => LoweredValue
>([
  ["cpu.readFlags", (builder) => builder.hold({ low: `(${ENABLED}<<${FLAG_INTERRUPTS_BIT}|${FLAG_RESERVED})` })],
  ["cpu.stackPointer", (builder) => pointerTo(builder, inFrame("s", 0))],
  ["cpu.disableInterrupts", (builder) => run(builder, `${ENABLED}=0;`)],
  [
    "cpu.enableInterrupts",
    (builder) =>
      run(
        builder,
        `${ENABLED}=R[${Register.interruptsWereOn}]=1;if(R[${Register.interruptWaiting}]!==0)n=endSteps(n)|0;`,
      ),
  ],
]);

/** None if the function is not one of these. */
export function lowerIntrinsic(builder: Builder, name: string): LoweredValue | undefined {
  return INLINED.get(name)?.(builder);
}

function run(builder: Builder, code: string): LoweredValue {
  builder.code(code);
  return ZERO;
}
