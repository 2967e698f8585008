/** The client, as the adapter sees it: what it has asked for, how it names places, and the way to send it events. */

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Place } from "../c/source";
import { basename } from "../common/paths";
import type { Editor, Embedding } from "./embedding";
import { filePaths, type ClientPaths } from "./paths";

export type Preferences = Partial<DebugProtocol.InitializeRequestArguments>;

export class Client {
  preferences: Preferences = {};
  /** For requests that name no format. */
  prefersHex = false;

  constructor(
    readonly send: (event: string, body?: object) => void,
    private readonly embedding: Embedding,
  ) {}

  get editor(): Editor | undefined {
    return this.embedding.editor;
  }

  get paths(): ClientPaths {
    return this.embedding.paths ?? filePaths(this.preferences.pathFormat);
  }

  /** What to add to a line of the client's to get ours, which count from 1. */
  get lineShift(): number {
    return this.preferences.linesStartAt1 === false ? 1 : 0;
  }

  get columnShift(): number {
    return this.preferences.columnsStartAt1 === false ? 1 : 0;
  }

  sourceOf(path: string): DebugProtocol.Source {
    return { name: basename(path), path: this.paths.toClient(path) };
  }

  positionOf({ line, column }: Place): { line: number; column: number } {
    return { line: line - this.lineShift, column: column - this.columnShift };
  }

  /** Tells the client to ask again for what it shows, if it supports that. */
  invalidate(areas: DebugProtocol.InvalidatedAreas[]): void {
    if (this.preferences.supportsInvalidatedEvent) this.send("invalidated", { areas });
  }
}
