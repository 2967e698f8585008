import { decodeSource } from "../../common/decode";
import { dirname, isAbsolute, join, normalize, pathKey } from "../../common/paths";
import { didYouMean } from "../../common/suggest";
import type { Note } from "../diagnostics";
import { note } from "../reporter";
import type { SourceFile } from "../source";

export interface IncludeOptions {
  readonly sources: readonly SourceFile[];
  readonly includePaths: readonly string[];
  /** Gives undefined if there is no such file. */
  readFile(path: string): Promise<Uint8Array | undefined>;
  /** Our own headers, keyed as programs include them: `threads/thread.h`, `stdio.h`. */
  readonly headers: Readonly<Record<string, string>>;
}

interface IncludeContext {
  /** A whole kernel has only its own headers, and finds them exactly as gcc does. */
  readonly isKernel: boolean;
  /** Gives the object that is to stand for a file. */
  intern(file: SourceFile): SourceFile;
}

export interface HeaderName {
  readonly path: string;
  readonly quoted: boolean;
}

/** One search for a header, and its result. */
export interface HeaderLookup {
  readonly header: HeaderName;
  readonly includer: SourceFile;
  readonly found: SourceFile | undefined;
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
  private readonly results = new Map<string, SourceFile | undefined>();

  constructor(
    private readonly request: IncludeOptions,
    private readonly context: IncludeContext = { isKernel: false, intern: (file) => file },
  ) {
    for (const file of request.sources) this.userFiles.set(pathKey(file.path), context.intern(file));
  }

  get filesRead(): SourceFile[] {
    return [...this.userFiles.values()].filter((file) => file !== undefined);
  }

  async find(header: HeaderName, includer: SourceFile): Promise<SourceFile | undefined> {
    const key = searchKey(header, includer);
    if (!this.results.has(key)) this.results.set(key, await this.search(header, includer));
    return this.results.get(key);
  }

  /** Whether each search still has the same result. */
  async findsTheSame(lookups: readonly HeaderLookup[]): Promise<boolean> {
    for (const { header, includer, found } of lookups) {
      if ((await this.find(header, includer)) !== found) return false;
    }
    return true;
  }

  private async search({ path: written, quoted }: HeaderName, includer: SourceFile): Promise<SourceFile | undefined> {
    const path = normalize(written);
    const beside = isAbsolute(path) ? path : join(dirname(includer.path), path);
    const own = this.own(path.replace(/^(?:\.\.\/)+(?:src\/)?(?=.*\/)/, "").replace(LIBRARY_FOLDER, ""));
    if (includer.isBundled) return own ?? this.own(beside);
    // Only a bare name in quotes can be the user's own header under the name of one of ours.
    if (own && (!quoted || path.includes("/"))) return own;
    const folders = isAbsolute(path) ? [] : this.request.includePaths.map((folder) => join(folder, path));
    const last = this.context.isKernel && !isAbsolute(path) ? [] : [beside];
    for (const candidate of own ? [beside] : quoted ? [beside, ...folders] : [...folders, ...last]) {
      const file = await this.read(candidate);
      if (file) return (await this.replacementFor(file)) ?? file;
    }
    return own ?? this.ownInTree(beside) ?? (quoted ? this.ownByLastName(path) : undefined);
  }

  explainMissing({ path }: HeaderName): [message: string, ...notes: Note[]] {
    if (this.context.isKernel) return [`${path}: No such file or directory`];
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
    if (text !== undefined && !this.ownFiles.has(path))
      this.ownFiles.set(path, this.context.intern({ path, text, isBundled: true }));
    return this.ownFiles.get(path);
  }

  private async read(path: string): Promise<SourceFile | undefined> {
    const key = pathKey(path);
    if (!this.userFiles.has(key)) {
      const bytes = await this.request.readFile(path);
      this.userFiles.set(key, bytes && this.context.intern({ path, text: decodeSource(bytes), isBundled: false }));
    }
    return this.userFiles.get(key);
  }
}

/** Equal for two searches that must have the same result. */
function searchKey({ path, quoted }: HeaderName, includer: SourceFile): string {
  const folderLength = Math.max(includer.path.lastIndexOf("/"), includer.path.lastIndexOf("\\")) + 1;
  return `${includer.isBundled}\0${includer.path.slice(0, folderLength)}\0${quoted}\0${path}`;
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
