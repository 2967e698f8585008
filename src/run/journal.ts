import type { KernelEvent } from "../target/events";
import type { Moment } from "../target/moment";

/** A bounded record that a debug run keeps for a view. It gets each event once, in order, when it first happens. */
export interface Journal {
  record(event: KernelEvent): void;
  /** The user has changed the past, so what came after this moment will not happen. */
  forgetAfter(moment: Moment): void;
}
