import { basename, dirname, relative } from "../../common/paths";
import { consoleBytes, decodeConsole } from "../../common/text";
import { endingReport, exitStatus } from "../../explain/endings";
import { describeEvent } from "../../explain/events";
import { formatReport } from "../../explain/report";
import { warningReport } from "../../explain/warnings";
import type { Simulation } from "../../run/simulation";
import type { EventOf, KernelEvent, SignalFields } from "../../target/events";
import { isMachineWarning } from "../../target/faults";
import { namesInSet, signalName } from "../../target/signals";
import { findThread } from "../../target/state";
import { KERNEL_TID, type SyncObject } from "../../target/threads";
import { TRACE_FORMAT, type Details, type ObjectName, type SignalRoute, type ThreadName } from "./records";
import { safeJson, type TraceWriter, type Write } from "./writer";

/** A header line, and then one line for each event. */
export class JsonLinesWriter implements TraceWriter {
  private readonly files = new Map<string, string>();
  /** A character may be printed one byte at a time. */
  private readonly console = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(
    private readonly simulation: Simulation,
    private readonly write: Write,
  ) {
    const { build, config, options } = simulation.setup;
    const { testName: test, scheduler = null, sleep = null, timeSlice = null, stepsPerTick } = config;
    const program = basename(build.path);
    const seed = options.seed ?? null;
    write(`${safeJson({ ...TRACE_FORMAT, program, test, scheduler, sleep, timeSlice, stepsPerTick, seed })}\n`);
  }

  record(event: KernelEvent): void {
    const { namer } = this.simulation;
    const details = this.detailsOf(event);
    const place = namer.placeOf(event.site);
    const common = {
      kind: details.kind,
      tick: event.tick,
      moment: { step: event.moment.step, point: event.moment.point },
      thread: this.thread(event.thread),
      file: place ? this.fileName(place.file.path, place.file.isBundled) : null,
      line: place?.line ?? null,
    };
    this.write(`${safeJson(Object.assign(common, details, { sentence: describeEvent(namer, event) }))}\n`);
  }

  finish(): void {
    // Each line is complete as it stands.
  }

  private detailsOf(event: KernelEvent): Details {
    const { kind } = event;
    switch (kind) {
      case "thread-created":
        return { kind, child: this.thread(event.child), priority: event.priority ?? null };
      case "thread-ended": {
        const { end } = event;
        return { kind, cause: end.cause, signal: end.cause === "signal" ? signalName(end.by.signal) : null };
      }
      case "wait": {
        const { wait } = event;
        const object = "object" in wait ? this.object(wait.object) : null;
        return { kind, wait: wait.kind, object, until: "until" in wait ? wait.until : null };
      }
      case "wake": {
        const { cause } = event;
        const target = this.thread(event.target);
        if (typeof cause === "string") return { kind, target, cause, object: null };
        return { kind, target, cause: cause.kind, object: this.object(cause) };
      }
      case "switch":
        return { kind, from: this.thread(event.from), to: this.thread(event.to), reason: event.reason };
      case "signal-sent":
        return { kind, ...this.route(event), outcome: event.outcome, masked: event.masked };
      case "signal-refused": {
        const { signal, from, to, reason } = event;
        return { kind, signal: signalName(signal), from: this.thread(from), to: this.thread(to), reason };
      }
      case "signal-dropped":
        return { kind, ...this.route(event), reason: event.reason };
      case "signal-delivery":
        return { kind: "signal-delivered", ...this.route(event), effect: event.effect, sentAt: event.sentAt };
      case "mask":
        return { kind, old: namesInSet(event.old), mask: namesInSet(event.mask) };
      case "disposition":
        return { kind, signal: signalName(event.signal), disposition: event.ignored ? "SIG_IGN" : "SIG_DFL" };
      case "lifetime":
        return { kind, lifetime: event.lifetime ?? null, expires: event.expires ?? null };
      case "acquire":
      case "release":
        return { kind, object: this.object(event.object) };
      case "priority":
        return {
          kind,
          target: this.thread(event.target),
          old: event.old,
          priority: event.priority,
          cause: event.cause,
        };
      case "output":
        return { kind, text: this.console.decode(consoleBytes(event.text), { stream: true }) };
      case "interrupt-entry":
      case "interrupt-exit":
        return { kind, vector: event.vector, device: event.device };
      case "boot-ended":
        return { kind };
      case "warning":
        return {
          kind,
          warning: isMachineWarning(event.warning) ? "rule" : event.warning.kind,
          report: formatReport(warningReport(this.simulation.namer, event)),
        };
      case "end":
        return this.end(event);
    }
  }

  private end({ ending }: EventOf<"end">): Details {
    const { setup, namer } = this.simulation;
    const report = endingReport(setup, namer, ending);
    const status = exitStatus(setup, ending);
    return { kind: "end", ending: ending.kind, status, report: report ? formatReport(report) : null };
  }

  private route({ signal, id, from, to }: SignalFields): SignalRoute {
    return { signal: signalName(signal), serial: id, from: this.thread(from), to: this.thread(to) };
  }

  private thread(tid: number): ThreadName {
    if (tid === KERNEL_TID) return { tid, name: "kernel" };
    const thread = findThread(this.simulation.target.state, tid);
    return { tid, name: thread ? decodeConsole(thread.name) : null };
  }

  private object(object: SyncObject): ObjectName {
    return { kind: object.kind, name: this.simulation.namer.objectName(object) };
  }

  private fileName(path: string, isBundled: boolean): string {
    let name = this.files.get(path);
    if (name === undefined) {
      name = isBundled ? path : relative(dirname(this.simulation.setup.build.path), path);
      this.files.set(path, name);
    }
    return name;
  }
}
