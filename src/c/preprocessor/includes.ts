import { decodeSource } from "../../common/decode";
import { dirname, isAbsolute, join, normalize } from "../../common/paths";
import { didYouMean } from "../../common/suggest";
import type { Note } from "../diagnostics";
import { note } from "../reporter";
import type { SourceFile } from "../source";
import type { TranslateRequest } from "../translate";

export interface HeaderName {
  readonly path: string;
  readonly quoted: boolean;
}

/** The folders of a Pintos tree that are on its compiler's include path. */
const LIBRARY_FOLDER = /^(?:lib\/)?(?:kernel\/)?/;
/** The end of a path that lies where Pintos keeps the headers that we replace. */
const IN_PINTOS_TREE = /(?:^|\/)((?:tests\/)?(?:threads|devices)\/[^/]+)$|(?:^|\/)lib\/(?:kernel\/)?([^/]+)$/;
const NOT_SIMULATED = /(?:^|\/)(?:userprog|filesys|vm|user|devices)\/|^syscall(?:-nr)?\.h$/;

/** Finds the files that `#include` names, and reads each once. */
export class Includes {
  private readonly userFiles = new Map<string, SourceFile | undefined>();
  private readonly ownFiles = new Map<string, SourceFile>();

  constructor(private readonly request: TranslateRequest) {
    for (const file of request.sources) this.userFiles.set(normalize(file.path), file);
  }

  get filesRead(): SourceFile[] {
    return [...this.userFiles.values()].filter((file) => file !== undefined);
  }

  async find({ path: written, quoted }: HeaderName, includer: SourceFile): Promise<SourceFile | undefined> {
    const path = normalize(written);
    const beside = isAbsolute(path) ? path : join(dirname(includer.path), path);
    const own = this.own(path.replace(/^(?:\.\.\/)+(?:src\/)?(?=.*\/)/, "").replace(LIBRARY_FOLDER, ""));
    if (includer.isBundled) return own ?? this.own(beside);
    // Only a bare name in quotes can be the user's own header under the name of one of ours.
    if (own && (!quoted || path.includes("/"))) return own;
    const folders = isAbsolute(path) ? [] : this.request.includePaths.map((folder) => join(folder, path));
    for (const candidate of own ? [beside] : quoted ? [beside, ...folders] : [...folders, beside]) {
      const file = await this.read(candidate);
      if (file) return (await this.replacementFor(file)) ?? file;
    }
    return own ?? this.ownInTree(beside) ?? (quoted ? this.ownByLastName(path) : undefined);
  }

  explainMissing({ path }: HeaderName): [message: string, ...notes: Note[]] {
    const suggestion = didYouMean(path, Object.keys(this.request.headers));
    const message = `cannot find the header '${path}'${suggestion}`;
    if (suggestion) return [message];
    return [message, note(whyMissing(path))];
  }

  /** A tree's own copy of a Pintos header gives way to ours. A user's `lib/list.h` outside any tree does not. */
  private async replacementFor(file: SourceFile): Promise<SourceFile | undefined> {
    const own = this.ownInTree(file.path);
    if (!own) return undefined;
    const kernelHeader = join(file.path.replace(IN_PINTOS_TREE, "/"), "threads/thread.h");
    if (!own.path.includes("/") && !(await this.request.readFile(kernelHeader))) return undefined;
    return own;
  }

  private ownInTree(path: string): SourceFile | undefined {
    const [, withFolder, inLibrary] = IN_PINTOS_TREE.exec(path) ?? [];
    return this.own(withFolder ?? inLibrary ?? "");
  }

  /** `"thread.h"` and `"tests.h"`, in a file that was taken out of its tree. */
  private ownByLastName(path: string): SourceFile | undefined {
    const name = path.replace(/^(?:\.\.\/)+/, "");
    return (
      this.own(name) ?? this.own(`threads/${name}`) ?? this.own(`devices/${name}`) ?? this.own(`tests/threads/${name}`)
    );
  }

  private own(path: string): SourceFile | undefined {
    const { headers } = this.request;
    const text = Object.hasOwn(headers, path) ? headers[path] : undefined;
    if (text !== undefined && !this.ownFiles.has(path)) this.ownFiles.set(path, { path, text, isBundled: true });
    return this.ownFiles.get(path);
  }

  private async read(path: string): Promise<SourceFile | undefined> {
    if (!this.userFiles.has(path)) {
      const bytes = await this.request.readFile(path);
      this.userFiles.set(path, bytes && { path, text: decodeSource(bytes), isBundled: false });
    }
    return this.userFiles.get(path);
  }
}

function whyMissing(path: string): string {
  if (NOT_SIMULATED.test(path)) {
    return "Pintoscope simulates threads, the timer and signals; user programs, file systems, virtual memory and other devices are not simulated";
  }
  if (path.startsWith("threads/")) {
    return "the reference kernel has no such header; if it is your kernel's own, add your tree's src folder as an include path (-I)";
  }
  return "it is not one of Pintos's headers, and is neither beside this file nor in an include path (-I)";
}
