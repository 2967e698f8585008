/** Failed assertions, and calls whose preconditions Pintos asserts. */

import { count, programText } from "../../common/text";
import { IDLE_TID } from "../../kernel/config";
import type { Namer } from "../../run/namer";
import type { KernelFault } from "../../target/faults";
import { threadAt, threadOf } from "../../target/lookup";
import type { SyncObject, Thread } from "../../target/threads";
import type { Explanation } from "../faults";
import { INIT_CALLS, listName } from "../list-warnings";
import { formerOwner } from "../machine-faults";
import { endPhrase, threadActivity } from "../reasons";
import { pcbLayout } from "./rules";

type Misuse = Exclude<KernelFault, { kind: "deadlock" | "lock-cycle" }>;

export function explainMisuse(namer: Namer, thread: Thread, fault: Misuse): Explanation {
  const offSince = thread.interruptsOff ? [`it turned interrupts off${namer.at(thread.interruptsOff.site)}`] : [];
  switch (fault.kind) {
    case "assertion":
      return { label: "assertion failed", action: `found ASSERT (${programText(fault.condition)}) false` };
    case "panic":
      return { label: "kernel PANIC", action: `called PANIC with "${programText(fault.message)}"` };
    case "fail":
      return { label: "test failed", action: `called fail with "${programText(fault.message)}"` };
    case "abort":
      return { label: "abort", action: "called abort" };
    case "precondition":
      return {
        label: "bad call",
        action: "broke a precondition of the library",
        details: [programText(fault.sentence)],
      };
    case "interrupt-level":
      return {
        label: "wrong interrupt level",
        action: `called ${fault.call} with interrupts ${fault.needed === "on" ? "off" : "on"}`,
        details: [`Pintos asserts that interrupts are ${fault.needed} in ${fault.call}`, ...offSince],
        hint:
          fault.needed === "on"
            ? "turn interrupts back on first: without ticks a sleep would never end"
            : `write: enum intr_level old = intr_disable (); ${fault.call} (...); intr_set_level (old);`,
      };
    case "interrupts-stay-off":
      return {
        label: "interrupts stay off",
        action: "was still running with interrupts off when the run reached its limit,",
        details: [
          ...offSince,
          `${count(namer.target.state.lostTicks, "tick")} were lost, and no thread could preempt it`,
        ],
        hint: "restore the level with intr_set_level on every path, and never wait for a tick or a thread with interrupts off",
      };
    case "null-argument":
      return { label: "null pointer", action: `gave ${fault.call} a null ${fault.parameter}` };
    case "out-of-range":
      return {
        label: `bad ${fault.what}`,
        action: `gave ${fault.call} the ${fault.what} ${fault.value}`,
        hint: `keep it from ${fault.low} to ${fault.high}`,
      };
    case "out-of-pages":
      return { label: "out of memory", action: `asked for ${count(fault.count, "page")} with PAL_ASSERT` };
    case "not-a-thread":
      return explainNoThread(namer, fault.address);
    case "not-blocked":
      return {
        label: "bad thread_unblock",
        action: `unblocked ${namer.thread(fault.tid)}, which is not blocked${fault.tid === IDLE_TID ? " by any call" : ""},`,
        details: [`${namer.thread(fault.tid)} ${threadActivity(namer, threadOf(namer.target, fault.tid))}`],
        hint: "a wake-up must not come before the block: use a semaphore, which remembers one that comes early",
      };
    case "unblock-waiter":
      return {
        label: "element on two lists",
        action: `called thread_unblock for ${namer.thread(fault.tid)}`,
        details: [
          `${namer.thread(fault.tid)} ${threadActivity(namer, threadOf(namer.target, fault.tid))}`,
          "it would be on that list of waiters and on the ready list at once",
        ],
        hint: `wake it through ${namer.object(fault.object)}, or with SIG_UNBLOCK`,
      };
    case "lock-taken-twice":
      return {
        label: "lock taken twice",
        action: `called ${fault.call} for ${namer.object(fault.object)}, which it already holds,`,
        details: lockHistory(namer, fault.object),
        hint: "Pintos's locks are not recursive: release it first, or ask lock_held_by_current_thread",
      };
    case "lock-not-held":
      return {
        label: "lock not held",
        action: `called ${fault.call} with ${namer.object(fault.object)}, which it does not hold,`,
        details: lockHistory(namer, fault.object),
        hint:
          fault.call === "lock_release"
            ? "only the holder may release a lock; to let another thread go on, use a semaphore"
            : `acquire the lock before ${fault.call}`,
      };
    case "uninitialised":
      return {
        label: `uninitialised ${fault.what}`,
        action: `used ${fault.what} ${namer.nameAt(fault.address, fault.what)}`,
        details: [initialisation(namer, fault.what, fault.address)],
        hint: `call ${INIT_CALLS[fault.what]} before any thread can use it, and pass it on by its address: a copy does not work`,
      };
    case "corrupt-list":
      return {
        label: "corrupt list",
        action: `made the kernel find ${brokenListName(namer, fault.address)} broken`,
        details: ["the program has overwritten its links, or has put in or taken out an element that is the kernel's"],
        hint: "leave a thread's elem alone while it is ready or waits, and do not initialise an object that has waiters",
      };
    case "two-lists":
      return explainTwoLists(namer, fault);
  }
}

function initialisation(namer: Namer, what: keyof typeof INIT_CALLS, address: number): string {
  const record = namer.target.state.objects.get(address);
  if (record?.object.kind !== what) return `it was never initialised with ${INIT_CALLS[what]}, or it is a copy`;
  const { tid, site } = record.initialised;
  return `${namer.thread(tid)} initialised a ${what} there${namer.at(site)}, but it has been overwritten since, or was a local of a function that has returned`;
}

function lockHistory(namer: Namer, lock: SyncObject): string[] {
  const holder = namer.target.holderOf(lock.address);
  const { taken, given } = namer.target.state.objects.get(lock.address) ?? {};
  if (holder) return [`${namer.thread(holder.tid)} holds it${taken ? namer.at(taken.site, "since") : ""}`];
  return [given ? `${namer.thread(given.tid)} released it${namer.at(given.site)}` : "nobody has acquired it"];
}

function explainNoThread(namer: Namer, address: number): Explanation {
  const block = namer.target.blockAt(address);
  const dead = block?.address === address ? formerOwner(namer, block) : undefined;
  const end = dead?.end ?? namer.target.state.threads.find(({ pcb }) => pcb.address === address)?.end;
  const tid = dead?.tid ?? namer.target.machine.memory.i32(address + pcbLayout(namer).fields.tid);
  if (!end) {
    return {
      label: "bad thread_unblock",
      action: `gave thread_unblock ${namer.address(address)}, which is no struct thread *,`,
      hint: "it takes what thread_current returned in that thread, not a tid",
    };
  }
  return {
    label: "bad thread_unblock",
    action: `unblocked dead thread ${namer.thread(tid)}`,
    details: [`${namer.thread(tid)} ${endPhrase(namer, end)} at tick ${end.tick}, and its PCB was freed`],
    hint: "keep a thread's tid, not its struct thread *, once it may have ended",
  };
}

function explainTwoLists(
  namer: Namer,
  { element, list, byKernel }: Extract<Misuse, { kind: "two-lists" }>,
): Explanation {
  const owner = threadAt(namer.target, element - pcbLayout(namer).fields.elem);
  const name = owner ? `the elem of ${namer.thread(owner.tid)}` : namer.nameAt(element, "list_elem");
  return {
    label: "element on two lists",
    action: byKernel ? `made the kernel put ${name} on one of its lists` : `put ${name} on a list`,
    details: [`it is still on ${listName(namer, list)}, and an element has the links for only one`],
    hint: owner
      ? "the kernel uses elem while a thread is ready or waits: put it on your list only with interrupts off, just before thread_block, and take it off before thread_unblock"
      : "take it off the first list with list_remove, or give the struct a list_elem for each list",
  };
}

/** The list at this address, or the one that this element of a thread should be on. */
function brokenListName(namer: Namer, address: number): string {
  const { fields, conditionElem } = pcbLayout(namer);
  const waiter = threadAt(namer.target, address - fields.elem) ?? threadAt(namer.target, address - conditionElem);
  return waiter ? `the list that holds ${namer.thread(waiter.tid)}` : listName(namer, address);
}
