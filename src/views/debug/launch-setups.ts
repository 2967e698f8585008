/** Compiles a launch. A start compiles once: the adapter gets the program that was compiled to check the launch. */

import type * as vscode from "vscode";
import type { Setup } from "../../run/load";
import type { Options } from "../../run/options";
import { directOptions, loadSetup } from "../choose-setup";

/** What the extension adds to a launch for itself. */
export interface LaunchExtras {
  /** It does not come from `launch.json`, so it takes the file's options, and takes them again at each restart. */
  readonly __isDirect?: boolean;
  /** The test that the user chose. Unlike `entry`, it is ignored when the file no longer has it. */
  readonly __test?: string;
  /** The key of a program that is compiled already. */
  readonly __compiled?: number;
}

export class LaunchSetups {
  /** Only the latest few wait, because a launch can be cancelled before its session starts. */
  private waiting: { readonly key: number; readonly setup: Setup }[] = [];
  private lastKey = 0;

  /** Bad input is an `InputError`. */
  async compile(program: vscode.Uri, options: Options, { __isDirect, __test }: LaunchExtras): Promise<Setup> {
    const all = __isDirect ? await directOptions(program, options, __test) : options;
    return loadSetup(program, all, __test);
  }

  keep(setup: Setup): number {
    this.waiting = [...this.waiting.slice(-2), { key: ++this.lastKey, setup }];
    return this.lastKey;
  }

  /** A kept program is given out once, so a restart compiles again. */
  take({ __compiled }: LaunchExtras): Setup | undefined {
    const kept = this.waiting.find(({ key }) => key === __compiled);
    this.waiting = this.waiting.filter((other) => other !== kept);
    return kept?.setup;
  }
}
