/** Collects the instructions, points and sites of one function. */

import type { Place } from "../../c/source";
import type { Label, Scope, Variable } from "../../c/tree";
import type { CType } from "../../c/types";
import type { Hazard, Instruction, Point } from "../executable";
import { NO_SITE, type Site, type SiteId } from "../program";
import type { Statics } from "../statics";
import type { FrameLayout } from "./frame";
import type { LoweredValue } from "./values";

export type OwnSite = Omit<Site, "function">;

/** The function that is being lowered. */
interface Subject {
  readonly name: string;
  readonly statics: Statics;
  readonly frame: FrameLayout;
  readonly result: CType;
  readonly isLibrary: boolean;
  readonly hasVariableLengthArray: boolean;
  readonly opening: Place;
  readonly firstSite: SiteId;
  /** By label: the locals whose declarations a jump to it can pass over. */
  readonly skipped: ReadonlyMap<Label, readonly Variable[]>;
}

/** V8 keeps a concatenated string as a tree of its parts, many times its size, until something reads it. */
export function flatten(text: string): string {
  return text.trim();
}

export class Builder {
  readonly instructions: Instruction[] = [];
  readonly sites: OwnSite[] = [];
  readonly callees = new Set<number>();
  firstStatement: SiteId = NO_SITE;
  /** The step that the next instruction belongs to. */
  lastStep: SiteId = NO_SITE;
  /**
   * How many temporaries are in use. They are taken and given back like a stack, and each one in use has been assigned
   * on every path, so that what a paused frame holds does not depend on earlier pauses.
   */
  top = 0;
  mostTemporaries = 0;
  /** What `s` is in the present scope: `e`, or the temporary of the last variable-length array. */
  localsEnd = "e";

  /** Where `return`, `break` and `continue` lead. */
  readonly returnTarget: Point;
  breakTarget: Point | undefined;
  continueTarget: Point | undefined;

  private readonly points: Point[] = [];
  private readonly labels = new Map<Label, Point>();

  constructor(
    readonly subject: Subject,
    public scope: Scope,
  ) {
    this.returnTarget = this.newLabel();
  }

  add(instruction: Instruction): void {
    this.instructions.push(instruction);
  }

  code(text: string): void {
    this.add({ kind: "code", text: flatten(text) });
  }

  site(kind: Site["kind"], place: Place, callee?: string, args?: Site["args"]): SiteId {
    return this.subject.firstSite + this.sites.push({ kind, place, scope: this.scope, callee, args }) - 1;
  }

  point(kind: Point["kind"], site: SiteId, details?: Partial<Pick<Point, "hazard" | "argumentBytes">>): Point {
    const point = {
      id: 0,
      kind,
      site,
      temporaries: kind === "fault" ? 0 : this.top,
      hazard: details?.hazard,
      argumentBytes: details?.argumentBytes,
    };
    this.points.push(point);
    return point;
  }

  newLabel(): Point {
    return this.point("label", NO_SITE);
  }

  labelFor(label: Label): Point {
    const point = this.labels.get(label) ?? this.newLabel();
    this.labels.set(label, point);
    return point;
  }

  /** A jump to it may have left the scope of a variable-length array. */
  place(point: Point): void {
    this.add({ kind: "label", point });
    this.resetLocalsEnd();
  }

  resetLocalsEnd(): void {
    if (this.subject.hasVariableLengthArray) this.code(`s=${this.localsEnd};`);
  }

  jump(target: Point, condition?: string): void {
    this.add({ kind: "jump", target, condition: condition && flatten(condition) });
  }

  exitIf(condition: string, point: Point): void {
    this.add({ kind: "exit", condition: flatten(condition), point });
  }

  /** `details` is code that sets `x` and `y` as the hazard wants them. */
  faultIf(condition: string, hazard: Hazard, site: SiteId, details: string): void {
    const point = this.point("fault", site, { hazard });
    this.add({ kind: "exit", condition: flatten(condition), point, details: flatten(details) });
  }

  step(kind: "statement" | "call", place: Place, callee?: string, args?: Site["args"]): SiteId {
    const site = this.site(kind, place, callee, args);
    if (kind === "statement" && this.firstStatement === NO_SITE) this.firstStatement = site;
    this.add({ kind: "step", point: this.point("step", site) });
    return (this.lastStep = site);
  }

  /** Evaluates a value into temporaries, after giving back those from `mark` on, which it may read. */
  hold({ low, high }: LoweredValue, mark = this.top): LoweredValue {
    const held = high === undefined ? { low: `t${mark}` } : { low: `t${mark}`, high: `t${mark + 1}` };
    this.top = mark + (high === undefined ? 1 : 2);
    this.mostTemporaries = Math.max(this.mostTemporaries, this.top);
    this.move(held, { low, high });
    return held;
  }

  move(target: LoweredValue, { low, high = "0" }: LoweredValue): void {
    if (target.high !== undefined) this.code(`y=${low};${target.high}=${high};${target.low}=y;`);
    else if (target.low !== low) this.code(`${target.low}=${low};`);
  }

  /**
   * Numbers the points, starting with `first`. Each variant's cases come before the points that it lacks, because V8
   * gives a `switch` a jump table only if its cases are dense.
   */
  numberPoints(first: readonly Point[]): Point[] {
    const rank = (point: Point): number => ["access", "fault"].indexOf(point.kind);
    const points = [...new Set([...first, ...this.points.toSorted((a, b) => rank(a) - rank(b))])];
    points.forEach((point, id) => (point.id = id));
    return points;
  }
}
