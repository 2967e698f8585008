import type { Command } from "commander";

export function addDapCommand(program: Command): void {
  program.command("dap").description("Speak the Debug Adapter Protocol on standard input and output.").action(serve);
}

/** The process ends by itself once its input is closed and the run has ended. */
async function serve(): Promise<void> {
  const [{ PintosDebugSession }, { MessageReader, frame }, { nodeHost }, { realPath }] = await Promise.all([
    import("../adapter/session"),
    import("../adapter/framing"),
    import("../host/node/files"),
    import("../host/node/real-path"),
  ]);
  const { stdin, stdout } = process;
  const session = new PintosDebugSession(nodeHost, { realPath });
  const reader = new MessageReader();
  session.onDidSendMessage((message) => stdout.write(frame(message)));
  session.on("disconnected", () => stdin.destroy());
  stdout.on("error", () => stdin.destroy());
  stdin.on("close", () => session.dispose());
  stdin.on("end", () => session.dispose());
  stdin.on("data", (chunk: Uint8Array) => {
    for (const incoming of reader.read(chunk)) {
      if (incoming.kind === "request") session.handleMessage(incoming.request);
      else session.refuse(incoming, incoming.reason);
    }
  });
}
