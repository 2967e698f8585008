import fs from "node:fs";
import { InputError } from "../../common/errors";
import { attempt } from "./files";

const BUFFER_LENGTH = 1 << 16;

/**
 * A file that appears whole or not at all: it is written under another name, and renamed by `commit`. A device or a
 * pipe, such as /dev/stdout, is written directly. A failure is an `InputError`, and leaves any older file as it was.
 */
export class OutputFile {
  private readonly descriptor: number;
  private readonly target: string;
  private readonly draft: string | undefined;
  private buffer = "";
  private isOpen = true;
  private readonly discardAtExit = (): void => this.discard();

  constructor(private readonly path: string) {
    const existing = this.attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
    if (existing?.isDirectory()) throw new InputError(`cannot write ${path}: it is a folder`);
    this.target = existing?.isFile() ? fs.realpathSync(path) : path;
    this.draft = existing && !existing.isFile() ? undefined : `${this.target}.${process.pid}.tmp`;
    this.descriptor = this.attempt(() => fs.openSync(this.draft ?? path, "w"));
    process.once("exit", this.discardAtExit);
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length >= BUFFER_LENGTH) this.flush();
  }

  commit(): void {
    this.flush();
    const { draft, target } = this;
    if (draft !== undefined) this.attempt(() => fs.renameSync(draft, target));
    this.close();
  }

  /** Does nothing once the file is committed. */
  discard(): void {
    if (!this.isOpen) return;
    this.close();
    if (this.draft !== undefined) fs.rmSync(this.draft, { force: true });
  }

  private flush(): void {
    this.attempt(() => fs.writeFileSync(this.descriptor, this.buffer));
    this.buffer = "";
  }

  private close(): void {
    this.isOpen = false;
    process.off("exit", this.discardAtExit);
    fs.closeSync(this.descriptor);
  }

  private attempt<Result>(action: () => Result): Result {
    return attempt(`cannot write ${this.path}`, action);
  }
}

export function writeWholeFile(path: string, text: string): void {
  const file = new OutputFile(path);
  try {
    file.write(text);
    file.commit();
  } finally {
    file.discard();
  }
}
