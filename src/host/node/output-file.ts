import fs from "node:fs";
import { InputError } from "../../common/errors";
import { OutputGuard, type OutputKind } from "../../common/output-guard";
import { basename, dirname, join, normalize, resolve } from "../../common/paths";
import { attempt } from "./files";

const BUFFER_LENGTH = 1 << 16;
const WRITE_BITS = 0o222;
const PERMISSION_BITS = 0o777;
const MOST_LINKS = 40;

/**
 * A file that appears whole or not at all: it is written under another name, and renamed by `commit`. A device or a
 * pipe, such as /dev/stdout, is written directly. A failure is an `InputError`, and leaves any older file as it was.
 * The new file keeps the mode of the old one, and a read-only file is refused.
 */
export class OutputFile {
  private readonly descriptor: number;
  private readonly target: string;
  private readonly draft: string | undefined;
  private buffer = "";
  private isOpen = true;
  private readonly discardAtExit = (): void => this.discard();

  constructor(
    private readonly path: string,
    guard: OutputGuard,
  ) {
    guard.check(path);
    const existing = checkReplaceable(path);
    const isDevice = existing !== undefined && !existing.isFile();
    this.target = isDevice ? path : this.attempt(() => followLinks(path));
    guard.check(this.target, path);
    this.draft = isDevice ? undefined : `${this.target}.${process.pid}.tmp`;
    this.descriptor = this.attempt(() => fs.openSync(this.draft ?? path, "w"));
    process.once("exit", this.discardAtExit);
    if (existing?.isFile()) keepMode(this.descriptor, existing);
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

export function writeWholeFile(path: string, text: string, guard: OutputGuard): void {
  const file = new OutputFile(path, guard);
  try {
    file.write(text);
    file.commit();
  } finally {
    file.discard();
  }
}

/** A guard that knows a file under every path that leads to it. */
export function diskGuard(kind: OutputKind = "report"): OutputGuard {
  return new OutputGuard(kind, identify);
}

/** Refuses a folder or a read-only file. Returns what is at the path now, if anything. */
export function checkReplaceable(path: string): fs.Stats | undefined {
  const failure = `cannot write ${path}`;
  const existing = attempt(failure, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory()) throw new InputError(`${failure}: it is a folder`);
  if (!existing?.isFile()) return existing;
  // Renaming needs no permission on the old file, and root needs none at all, so both are checked here.
  if ((existing.mode & WRITE_BITS) === 0) throw new InputError(`${failure}: it is read-only`);
  attempt(failure, () => fs.accessSync(path, fs.constants.W_OK));
  return existing;
}

function keepMode(descriptor: number, { mode }: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, mode & PERMISSION_BITS);
  } catch {
    // Some file systems, such as FAT and shared folders of virtual machines, have no modes.
  }
}

/** The file that a symbolic link names, whether or not it exists yet. */
function followLinks(path: string): string {
  for (let count = 0; count < MOST_LINKS && fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); count++) {
    path = resolve(normalize(fs.realpathSync(dirname(path))), fs.readlinkSync(path));
  }
  return path;
}

function identify(path: string): string {
  try {
    const { dev, ino } = fs.statSync(path, { bigint: true });
    // Some network drives give every file the number 0.
    return ino === 0n ? fs.realpathSync(path) : `${dev} ${ino}`;
  } catch {
    return dirname(path) === path ? path : join(identify(dirname(path)), basename(path));
  }
}
