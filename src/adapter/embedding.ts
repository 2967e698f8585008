/** What a program that contains the adapter can give it. */

import type { Setup } from "../run/load";
import type { Options } from "../run/options";
import type { ClientPaths } from "./paths";

export interface Embedding {
  /** By default, the client names a file by its path or its `file:` URI. */
  readonly paths?: ClientPaths;
  /** Gives a path without symbolic links. With it, the client can name one file by several paths. */
  readonly realPath?: (path: string) => string;
  /** Set when the adapter runs inside our VS Code extension. */
  readonly editor?: Editor;
}

export interface Editor {
  /** Replaces `load`. The editor may have compiled the program already, and can ask the user which test to run. */
  load(program: string, options: Options, launch: Readonly<Record<string, unknown>>): Promise<Setup>;
  showError(message: string): void;
  hasOtherSessions(): boolean;
}
