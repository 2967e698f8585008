/** Mistakes with Pintos's lists. `site` is in the user's own code, and a `list` or an `element` is an address. */

import type { SiteId } from "../program";

/** A list, or one of the objects that hold a list of waiters. */
export type ListOwner = "list" | "semaphore" | "lock" | "condition";

/** A `struct list_elem` as a member of a struct: `struct job` and `by_time`. */
export interface MemberName {
  readonly record: string;
  readonly member: string;
}

export type ListWarning = { readonly site: SiteId } & (
  | { readonly kind: "list-uninitialised"; readonly call: string; readonly what: ListOwner; readonly address: number }
  /** The list had `length` elements or waiters. `holder` is the tid of a live thread that held the lock. */
  | {
      readonly kind: "list-initialised-again";
      readonly call: string;
      readonly what: ListOwner;
      readonly address: number;
      readonly length: number;
      readonly holder: number | undefined;
    }
  /** `element` is still on `list`, and is about to be put on `target`. */
  | {
      readonly kind: "list-two-lists";
      readonly call: string;
      readonly element: number;
      readonly list: number;
      readonly target: number | undefined;
    }
  | { readonly kind: "list-removed-again"; readonly element: number }
  /** A loop over `from` steps on from `element`, which has moved to `to` in this turn. The two may be one list. */
  | {
      readonly kind: "list-step-after-move";
      readonly variable: string;
      readonly step: string;
      readonly element: number;
      readonly from: number;
      readonly to: number;
    }
  | { readonly kind: "list-wrong-entry"; readonly actual: MemberName; readonly claimed: MemberName }
  /** The result of a `list_entry` of a list's head or tail has been used. `site` is that of the `list_entry`. */
  | {
      readonly kind: "list-entry-of-end";
      readonly claimed: MemberName;
      readonly list: number;
      readonly end: "head" | "tail";
      readonly isEmpty: boolean;
    }
  /** A pointer to a whole struct stands where a pointer to its `struct list_elem` belongs. */
  | { readonly kind: "list-not-an-element"; readonly call: string; readonly meant: MemberName }
);

export function isListWarning(warning: { readonly kind: string }): warning is ListWarning {
  return warning.kind.startsWith("list-");
}
