/** Words the mistakes with lists (rules K3 and K4). */

import { count } from "../common/text";
import type { ListOwner, ListWarning, MemberName } from "../machine/lists/warnings";
import type { Namer } from "../run/namer";
import { waitersAddress, pathsTo, pintosType } from "../target/structs";
import { kernelListName } from "./reference/rules";
import type { Report } from "./report";

type Of<Kind> = Extract<ListWarning, { kind: Kind }>;

export const INIT_CALLS = {
  semaphore: "sema_init",
  lock: "lock_init",
  condition: "cond_init",
  list: "list_init",
} as const;

export function explainListWarning(namer: Namer, warning: ListWarning): Report {
  const at = namer.at(warning.site);
  switch (warning.kind) {
    case "list-uninitialised": {
      const { call, what, address } = warning;
      return {
        title: `${call}${at} was given ${ownerName(namer, what, address)}, which is not initialised`,
        details: [`${INIT_CALLS[what]} has not been called for it, or it has been overwritten since`],
        hint: `call ${INIT_CALLS[what]} before its first use${isInThread(namer, address) ? ": for a field of struct thread, where the thread's other fields are set" : ""}`,
      };
    }
    case "list-initialised-again":
      return initialisedAgain(namer, warning);
    case "list-two-lists":
      return twoLists(namer, warning);
    case "list-removed-again":
      return {
        title: `list_remove${at} was given ${elementName(namer, warning.element)}, which is on no list`,
        details: ["it was removed before, or never inserted; list_remove follows its old links, and can damage a list"],
        hint: "remove an element only while it is on a list",
      };
    case "list-step-after-move":
      return stepAfterMove(namer, warning);
    case "list-wrong-entry":
      return wrongEntry(at, warning);
    case "list-entry-of-end": {
      const { end, isEmpty, list, claimed } = warning;
      return {
        title: `list_entry${at} was given the ${end === "tail" ? "end" : "head"} of ${listName(namer, list, isEmpty)}`,
        details: [`no ${claimed.record} lies there, so the fields of the result are other memory`],
        hint: isEmpty
          ? "test list_empty first: of an empty list, list_begin, list_max and list_min return the end"
          : "compare the element with list_end before you use it; the last element is list_back",
      };
    }
    case "list-not-an-element":
      return {
        title: `${warning.call}${at} was given a whole ${warning.meant.record}, and needs the struct list_elem in it`,
        details: ["the first eight bytes of the struct are taken for the links"],
        hint: `pass the address of the member, such as &p->${warning.meant.member}`,
      };
  }
}

function initialisedAgain(namer: Namer, warning: Of<"list-initialised-again">): Report {
  const { site, call, what, address, length, holder } = warning;
  const name = ownerName(namer, what, address);
  const uses = [
    ...(holder === undefined ? [] : [`is held by ${namer.thread(holder)}`]),
    ...(length === 0 ? [] : [`has ${count(length, what === "list" ? "element" : "waiter")}`]),
  ];
  const effects = [
    ...(holder === undefined
      ? []
      : ["the lock is now free, so a second thread can take it, and the holder cannot release it"]),
    ...(length === 0
      ? []
      : [what === "list" ? "the list loses its elements" : "nothing will wake a thread that waits for it now"]),
  ];
  return {
    title: `${call}${namer.at(site)} initialises ${name} again, while it ${uses.join(" and ")}`,
    details: effects,
    hint: `call ${call} once, before the first use${what === "list" ? "; to empty a list, take its elements off" : ""}`,
  };
}

function twoLists(namer: Namer, { site, call, element, list, target }: Of<"list-two-lists">): Report {
  const onto = target === undefined ? "a list" : listName(namer, target);
  const still = list === target ? "it is already on that list" : `it is still on ${listName(namer, list)}`;
  return {
    title: `${call}${namer.at(site)} puts ${elementName(namer, element)} on ${onto}, while ${still}`,
    details: ["an element has the links for one place in one list, so the list that held it is now broken"],
    hint:
      list === target
        ? "insert an element only if it is not on the list yet"
        : "take it off the first list before it joins the second, or give the struct a list_elem for each list",
  };
}

function stepAfterMove(namer: Namer, { site, variable, step, element, from, to }: Of<"list-step-after-move">): Report {
  const isWithin = from === to;
  const next = step.startsWith("->") ? `${variable}${step}` : step;
  const [source, destination] = [listName(namer, from), listName(namer, to)];
  const isForward = step.endsWith("next");
  return {
    title: `${next}${namer.at(site)} ${isWithin ? `skips elements of ${source}` : `leaves ${source} for ${destination}`}`,
    details: [
      `${variable} points to ${elementName(namer, element)}, which was moved ${isWithin ? "within the list" : `to ${destination}`} in this turn of the loop`,
      "the loop goes on from the element's new place",
    ],
    hint: isForward
      ? `step on before you move the element: ${variable} = list_remove (${variable}) gives the next one`
      : `keep list_prev (${variable}) in a variable before you move the element`,
  };
}

function wrongEntry(at: string, { actual, claimed }: Of<"list-wrong-entry">): Report {
  const inFull = ({ record, member }: MemberName): string => `the ${member} of a ${record}`;
  const isSameStruct = actual.record === claimed.record;
  return {
    title: isSameStruct
      ? `list_entry${at} names the wrong member of ${actual.record}: the element is ${actual.member}, not ${claimed.member}`
      : `list_entry${at} names the wrong type: the element is in a ${actual.record}, not in a ${claimed.record}`,
    details: [
      `it is ${inFull(actual)}, and is taken for ${inFull(claimed)}, so the fields of the result are other memory`,
    ],
    hint: "give list_entry the type and member by which the element was inserted; a comparison function fits only lists of one type and member",
  };
}

function isInThread({ target }: Namer, address: number): boolean {
  const thread = target.threadHolding(address);
  return thread !== undefined && address < thread.pcb.address + target.pcbSize;
}

/** `the elem of worker (3)` for a field of a `struct thread`. */
function fieldOfThread(namer: Namer, address: number, tag: string): string | undefined {
  const { target } = namer;
  const thread = isInThread(namer, address) ? target.threadHolding(address) : undefined;
  const type = pintosType(target.machine.program, "thread");
  if (!thread || !type) return undefined;
  const path = pathsTo(type, address - thread.pcb.address)[0] ?? [];
  const last = path.findIndex((part) => part.type.kind === "record" && part.type.record.tag === tag);
  const name = path.slice(0, last + 1).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${key ?? ""}`));
  return last < 0 ? undefined : `${name.join("").slice(1)} of ${namer.thread(thread.tid)}`;
}

function elementName(namer: Namer, element: number): string {
  const field = fieldOfThread(namer, element, "list_elem");
  return field === undefined ? `the element ${namer.nameAt(element, "list_elem")}` : `the ${field}`;
}

function ownerName(namer: Namer, what: ListOwner, address: number): string {
  return `${what} ${fieldOfThread(namer, address, what) ?? namer.nameAt(address, what)}`;
}

export function listName(namer: Namer, list: number, isEmpty = false): string {
  const { state, machine } = namer.target;
  const kind = isEmpty ? "empty list" : "list";
  for (const { object } of state.objects.values()) {
    if (waitersAddress(machine.program, object) !== list) continue;
    return `the ${kind} of waiters of ${namer.object(object)}`;
  }
  return (
    kernelListName(namer, list) ?? `the ${kind} ${fieldOfThread(namer, list, "list") ?? namer.nameAt(list, "list")}`
  );
}
