/** A stub is a frame for code that is not C. Its first temporary says which kind it is. */
export const enum Stub {
  /** `switch_entry`, while it ends the switch that has started a thread. */
  threadStart,
  /** The other temporaries of these two: the vector, the interrupt flag, `isMidStep`, and the two halves of a result. */
  interrupt,
  /** The instruction that faulted would fault again, so the thread cannot go on. */
  exception,
}
