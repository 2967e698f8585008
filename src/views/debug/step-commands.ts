/** The commands that move or change a stopped run. */

import * as vscode from "vscode";
import { DEBUG_TYPE } from "../../adapter/protocol";
import type { SignalName } from "../../target/signals";
import { plainLabel, showError } from "../plain";
import { ask, request } from "./requests";
import type { DebugRuns } from "./runs";
import { canReceive, threadName } from "./trees/row";

const SIGNAL_EFFECTS: Readonly<Record<SignalName, string>> = {
  SIG_USER: "prints who sent it",
  SIG_UNBLOCK: "makes a blocked thread ready",
  SIG_KILL: "ends the thread; it cannot be masked",
  SIG_CPU: "ends the thread, as if its lifetime were over",
  SIG_CHLD: "updates the count of the thread's children",
};

type Action = (session: vscode.DebugSession, argument: unknown) => Promise<void>;

const ACTIONS: Readonly<Record<string, Action>> = {
  stepTick: (session) => request(session, "pintoscope/stepTick", { count: 1 }),
  stepTickBack: (session) => request(session, "pintoscope/stepTick", { count: -1 }),
  nextSwitch: (session) => request(session, "pintoscope/nextSwitch", {}),
  previousSwitch: (session) => request(session, "pintoscope/nextSwitch", { back: true }),
  nextDelivery: (session) => request(session, "pintoscope/nextDelivery", {}),
  previousDelivery: (session) => request(session, "pintoscope/nextDelivery", { back: true }),
  goToTick,
  sendSignal,
};

export function registerStepCommands(runs: DebugRuns): vscode.Disposable {
  // A key that is pressed during a short move waits for its turn, so that none is lost.
  let queue: Promise<unknown> = Promise.resolve();
  const commands = Object.entries(ACTIONS).map(([name, action]) =>
    vscode.commands.registerCommand(`pintoscope.${name}`, (argument: unknown) => {
      const session = runs.current?.session;
      if (!session) return showError("This needs a Pintos test that is stopped in the debugger.");
      const done = queue.then(async () => (await runs.whenStill(session)) && action(session, argument));
      queue = done.catch(() => undefined);
      return done;
    }),
  );
  return vscode.Disposable.from(...commands, registerHexToggle());
}

async function goToTick(session: vscode.DebugSession): Promise<void> {
  const { tick } = await ask(session, "pintoscope/state");
  const answer = await vscode.window.showInputBox({
    title: "Go to Tick",
    prompt: `The run is at tick ${tick}. It can go forward or back.`,
    validateInput: (text) => (/^\s*\d{1,13}\s*$/.test(text) ? undefined : "A tick is a whole number, from 0."),
  });
  if (answer !== undefined) await request(session, "pintoscope/seek", { tick: Number(answer) });
}

/** From a thread's row, the argument is that row. */
async function sendSignal(session: vscode.DebugSession, row: unknown): Promise<void> {
  const { threads } = await ask(session, "pintoscope/state");
  const receivers = threads
    .filter(canReceive)
    .map((thread) => ({ label: plainLabel(threadName(thread)), description: plainLabel(thread.activity), thread }));
  const tid = typeof row === "object" && row !== null && "receiver" in row ? row.receiver : undefined;
  const receiver =
    receivers.find(({ thread }) => thread.tid === tid) ??
    (await vscode.window.showQuickPick(receivers, { title: "Send Signal", placeHolder: "To which thread?" }));
  if (!receiver) return;
  const signal = await vscode.window.showQuickPick(
    Object.entries(SIGNAL_EFFECTS).map(([label, description]) => ({ label, description })),
    { title: "Send Signal", placeHolder: `Which signal to ${threadName(receiver.thread)}?` },
  );
  if (signal) await request(session, "pintoscope/sendSignal", { tid: receiver.thread.tid, signal: signal.label });
}

/** The choice lasts for the window, from one session to the next. */
function registerHexToggle(): vscode.Disposable {
  let hex = false;
  const tell = async (session: vscode.DebugSession | undefined): Promise<void> => {
    if (session?.type === DEBUG_TYPE) await request(session, "pintoscope/format", { hex });
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand("pintoscope.toggleHex", () => {
      hex = !hex;
      return tell(vscode.debug.activeDebugSession);
    }),
    vscode.debug.onDidStartDebugSession((session) => hex && !session.configuration.noDebug && tell(session)),
  );
}
