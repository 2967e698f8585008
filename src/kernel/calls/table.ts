import type { Kernel } from "../kernel";

/**
 * Calls that C can make, by name. Each gets the address of its arguments, which lie in slots of a word, and returns its
 * result, if it has one.
 */
export type CallTable = Readonly<Record<string, (kernel: Kernel, args: number) => number | void>>;
