/** Bad pointers, bad frees, bad arithmetic and overflowing stacks. */

import { isVariableLength } from "../c/type-rules";
import { sizeOf } from "../c/types";
import { count } from "../common/text";
import type { Block, MachineFault } from "../machine/contract";
import { staticNear } from "../machine/statics";
import { nameAt } from "../run/addresses";
import type { Namer } from "../run/namer";
import { threadAt } from "../target/lookup";
import { findThread } from "../target/state";
import type { Thread } from "../target/threads";
import type { Explanation } from "./faults";
import { endPhrase } from "./reasons";
import { referenceOf, pcbFieldAt } from "./reference/rules";
import { blockHistory, outsideVariable } from "./value-warnings";

type BadAccess = Extract<MachineFault, { kind: "bad-access" }>;

/** An address this low is a null pointer plus the offset of a member or an element. */
const NULL_RANGE = 0x10000;
const LARGE_LOCAL = 256;

export function explainMachineFault(namer: Namer, thread: Thread, fault: MachineFault): Explanation {
  switch (fault.kind) {
    case "bad-access":
      return explainAccess(namer, thread, fault);
    case "bad-free":
      return explainFree(namer, fault.address);
    case "stack-overflow":
      return explainOverflow(namer, thread, fault.bytes);
    case "bad-call":
      return {
        label: fault.address === 0 ? "null pointer" : "wild pointer",
        action: `called ${fault.address === 0 ? "a null function pointer" : `${namer.address(fault.address)}, which is no function,`}`,
        hint: "check where the function pointer gets its value",
      };
    case "bad-index":
      return {
        label: "array overrun",
        action: `used index ${fault.index} of ${fault.name || "an array"}`,
        details: [`it has ${count(fault.length, "element")}, so an index goes from 0 to ${fault.length - 1}`],
        hint: "check the bounds of the loop, or make the array larger",
      };
    case "bad-array-length":
      return {
        label: "bad array length",
        action: `declared a variable-length array of ${count(fault.bytes, "byte")}`,
        hint: "the length must be positive, and small enough for the stack",
      };
    case "division":
      return fault.overflow
        ? { label: "division overflow", action: "divided the most negative number by -1", hint: "use a wider type" }
        : { label: "division by zero", action: "divided by zero", hint: "test the divisor first" };
    case "stack-smashed":
      return {
        label: "stack smashed",
        action: "could not return from its function",
        details: ["something wrote past the end of a local variable, over the return address"],
        hint: "check each write to the function's local arrays, also through pointers and string calls",
      };
  }
}

/** "read", or "made sema_down write" when the access was a kernel call's. */
function accessVerb(namer: Namer, thread: Thread, { write }: BadAccess): string {
  const site = namer.target.machine.program.sites[namer.target.siteOf(thread)];
  const isInCall = site?.kind === "call" && site.callee !== undefined;
  return isInCall ? `made ${site.callee} ${write ? "write" : "read"}` : write ? "wrote" : "read";
}

function explainAccess(namer: Namer, thread: Thread, fault: BadAccess): Explanation {
  const { address, size, protection } = fault;
  const verb = accessVerb(namer, thread, fault);
  const block = namer.target.blockAt(address) ?? namer.target.blockAt(address + size - 1);
  if (Math.abs(address) < NULL_RANGE) {
    return {
      label: "null pointer",
      action: `${verb} through a null pointer`,
      details:
        address === 0
          ? []
          : [
              `the address is NULL ${address < 0 ? "-" : "+"} ${Math.abs(address)}: a member or element of a null pointer`,
            ],
      hint: "check where the pointer comes from: thread_create's last argument, an unset variable, or a malloc that failed",
    };
  }
  if (protection === "read-only") return explainReadOnly(namer, address, verb);
  if (block?.freed) return explainDeadThread(namer, block, address, verb) ?? useAfterFree(namer, block, verb);
  if (block && protection === "heap-guard") {
    const offset = address - block.address;
    return {
      label: "heap overrun",
      action: `${verb} ${offset < 0 ? "before the start" : "past the end"} of a heap block`,
      details: [`the access covers ${count(size, "byte")} at offset ${offset}`, ...blockHistory(namer, block)],
      hint: "check the size given to malloc (sizeof *p, not sizeof p) and the bounds of the loop",
    };
  }
  const missed = staticNear(namer.target.machine.program.globals, address);
  if (missed) {
    return {
      label: "array overrun",
      action: `${verb} ${outsideVariable(namer, missed)},`,
      hint: "check the bounds of the loop, and the size that goes with the pointer",
    };
  }
  return {
    label: "wild pointer",
    action: `${verb} ${count(size, "byte")} at ${namer.address(address)}, where the program has no memory,`,
    hint: "the pointer may be uninitialised, made from a number, or run off the end of its object",
  };
}

function useAfterFree(namer: Namer, block: Block, verb: string): Explanation {
  return {
    label: "use after free",
    action: `${verb} freed memory`,
    details: blockHistory(namer, block),
    hint: "free a block only when no thread will use it again, for instance in the thread that uses it last",
  };
}

/** The thread whose page this freed block was. */
export function formerOwner({ target }: Namer, block: Block): Thread | undefined {
  const owner = block.kind === "pages" && block.freed ? findThread(target.state, block.freed.tid) : undefined;
  return owner?.end && owner.pcb.address === block.address ? owner : undefined;
}

function explainDeadThread(namer: Namer, block: Block, address: number, verb: string): Explanation | undefined {
  const owner = formerOwner(namer, block);
  if (!owner?.end) return undefined;
  const name = namer.thread(owner.tid);
  const isPcb = address - block.address < namer.target.pcbSize;
  return {
    label: "use after free",
    action: `${verb} the ${isPcb ? "PCB (struct thread)" : "stack"} of dead thread ${name}`,
    details: [`${name} ${endPhrase(namer, owner.end)} at tick ${owner.end.tick}, and its page was freed`],
    hint: isPcb
      ? "keep a thread's tid, not its struct thread *, once it may have ended"
      : "a thread's locals end with it: make it wait for those who use them, or put them in a static or on the heap",
  };
}

function explainReadOnly(namer: Namer, address: number, verb: string): Explanation {
  const owner = referenceOf(namer)?.threadHolding(address);
  if (!owner) {
    const name = nameAt(namer.target, address);
    return {
      label: "read-only memory",
      action: `${verb} to ${name === undefined ? "a string literal or other constant" : `the constant ${name}`}`,
      hint: 'copy the text into an array first: char text[] = "...";',
    };
  }
  const field = pcbFieldAt(namer, address - owner.pcb.address);
  return {
    label: "PCB overwritten",
    action: `${verb} to the field ${field} in the struct thread of ${namer.thread(owner.tid)}`,
    details: ["that field is the kernel's: a test may read it, but only the kernel's calls change it"],
    hint: "use a call such as thread_set_priority or sigprocmask; if no write was meant, look for a stray pointer",
  };
}

function explainFree(namer: Namer, address: number): Explanation {
  const block = namer.target.blockAt(address);
  const owner = block && (threadAt(namer.target, block.address) ?? formerOwner(namer, block));
  if (block?.freed && block.address === address && !owner) {
    return {
      label: "double free",
      action: "freed a block again",
      details: blockHistory(namer, block),
      hint: "let one thread own the block, and set the pointer to NULL after the free",
    };
  }
  const hint = "give free exactly what malloc returned, and palloc_free_page what palloc_get_page returned";
  if (!block || owner) {
    const name = nameAt(namer.target, address);
    const what = name === undefined ? namer.address(address) : `the address of ${name}`;
    return { label: "bad free", action: `freed ${what}, which it did not get from malloc,`, hint };
  }
  const offset = address - block.address;
  const action =
    offset === 0
      ? `freed a block from ${block.kind === "pages" ? "palloc" : "malloc"} with the wrong call`
      : `freed an address ${count(offset, "byte")} into a block`;
  return { label: "bad free", action, details: blockHistory(namer, block), hint };
}

function explainOverflow(namer: Namer, thread: Thread, bytes: number): Explanation {
  const { frames = [], stackHigh = 0 } = thread.context ?? {};
  const functions = frames.flatMap(({ site }) => namer.target.machine.program.sites[site]?.function ?? []);
  const calls = new Map<(typeof functions)[number], number>();
  for (const called of functions) calls.set(called, (calls.get(called) ?? 0) + 1);
  const [deepest, depth = 0] = [...calls].sort(([, a], [, b]) => b - a)[0] ?? [];
  const locals = [...calls.keys()].flatMap(({ offsets, symbol }) =>
    [...offsets.keys()].map((variable) => ({ variable, symbol })),
  );
  const large = locals
    .filter(({ variable }) => sizeOf(variable.type) >= LARGE_LOCAL || isVariableLength(variable.type))
    .sort((a, b) => (sizeOf(b.variable.type) || bytes) - (sizeOf(a.variable.type) || bytes))
    .slice(0, 3);

  const details = [
    `its stack and its PCB share ${count(stackHigh - thread.pcb.address, "byte")}, and this needs ${count(bytes, "more byte")}`,
  ];
  if (deepest && depth > 1) {
    details.push(
      `recursion: ${deepest.symbol.name} is ${count(depth, "call")} deep, with ${count(deepest.frameSize, "byte")} for each`,
    );
  }
  for (const { variable, symbol } of large) {
    const size = sizeOf(variable.type) > 0 ? `takes ${count(sizeOf(variable.type), "byte")}` : "has a variable length";
    details.push(
      `the local ${variable.name || "compound literal"} of ${symbol.name}, at ${namer.place(variable.place)}, ${size}`,
    );
  }
  const cure =
    large.length > 0
      ? "make a large local static, or get it from malloc"
      : "end the recursion sooner, or make it a loop";
  return {
    label: "stack overflow",
    action: "ran out of stack",
    details,
    hint: referenceOf(namer) ? `${cure}; --stack-size gives more than Pintos does` : cure,
  };
}
