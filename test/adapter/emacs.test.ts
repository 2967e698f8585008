import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { command, root, tempFolder } from "../support/cli";
import { programs } from "./client";

const hasDapMode =
  spawnSync("emacs", ["--batch", "--eval", '(kill-emacs (if (locate-library "dap-mode") 0 1))']).status === 0;

test.skipIf(!hasDapMode)(
  "Emacs's dap-mode, set up as the manual says, stops at a breakpoint and reads variables",
  () => {
    const [, setUp] = /```elisp\n(.*?)```/s.exec(fs.readFileSync(`${root}/docs/debugging.md`, "utf8"));
    const home = tempFolder({
      "init.el": setUp,
      pintoscope: `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n`,
    });
    fs.chmodSync(`${home}/pintoscope`, 0o755);
    const env = {
      ...process.env,
      HOME: home,
      PATH: `${home}:${process.env.PATH}`,
      PINTOS_FILE: `${programs}/signals.c`,
      PINTOS_LINE: "15",
    };
    const args = ["--batch", "--load", `${home}/init.el`, "--load", `${root}/test/adapter/dap-mode.el`];
    const { status, stdout, stderr } = spawnSync("emacs", args, { env, encoding: "utf8", timeout: 50_000 });
    expect(stdout, stderr).toBe("worker:15\naux = NULL\nset = {SIG_USER}\n");
    expect(status).toBe(0);
  },
);
