import type { SourceFile } from "../c/source";
import type { KernelEvent } from "../target/events";
import type { Frame } from "../machine/contract";
import type { SiteId } from "../machine/program";
import type { Access, Watch } from "./watchpoints";

export type StopReason = "entry" | "step" | "pause" | "end" | "fault" | "line" | "function" | "filter" | "data";

/** A reason to stop at the present moment. */
export interface Hit {
  readonly reason: StopReason;
  /** The thread to show, if it lives. */
  readonly tid?: number;
  /** One sentence. It is made only if the run stops, while it stands at the hit's moment. */
  describe(): string;
  /** The sentence tells more than where the run stands. */
  readonly isNews?: boolean;
  readonly breakpointId?: number;
  /** A logpoint's message. Such a hit does not stop the run. */
  readonly log?: () => string;
  /** The thread is about to make a call that has no frame of the user's. */
  readonly isEnteringCall?: boolean;
  /** The user has asked for this very statement, so it is shown even if it lies in the library. */
  readonly isAtStatement?: boolean;
  /** A filter's label. */
  readonly title?: string;
}

/** Something that a move looks out for. Each method is called while the run stands still. */
export interface Trigger {
  readonly sites?: ReadonlySet<SiteId>;
  /** If set, the sites count only in this thread, and the others run past them at full speed. */
  readonly thread?: number;
  /** The running thread is about to take a step at one of the `sites`. */
  atSite?(frame: Frame): Hit | undefined;
  readonly events?: readonly KernelEvent["kind"][];
  atEvent?(event: KernelEvent): Hit | undefined;
  readonly watch?: Watch;
  atAccess?(access: Access): Hit | undefined;
}

/** Why a move has come to rest. */
export interface Stop {
  readonly reason: StopReason;
  /** A live thread. */
  readonly tid: number;
  readonly description: string;
  readonly isNews: boolean;
  readonly breakpointIds: readonly number[];
  readonly isEnteringCall: boolean;
  readonly title: string | undefined;
  /** The file of the statement that the user has asked to stop at. */
  readonly askedFile: SourceFile | undefined;
}
