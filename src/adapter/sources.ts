/** The program's files as they were compiled, and as the client has them now. The user may edit them during a run. */

import type { SourceFile } from "../c/source";
import { InputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { isSamePath } from "../common/paths";
import { LineMap } from "./line-map";

const MOST_KEPT_MAPS = 8;

export class Sources {
  private files: readonly SourceFile[] = [];
  /** The paths by which the client has named files. One may lead through a symbolic link. */
  private readonly named = new Set<string>();
  private readonly reported = new Set<SourceFile>();
  private maps: { from: string; to: string; map: LineMap }[] = [];
  private readonly realPaths = new Map<string, string>();

  constructor(
    private readonly host: Host,
    private readonly realPath: (path: string) => string = (path) => path,
  ) {}

  /** A new run begins. */
  setCompiled(files: readonly SourceFile[]): void {
    this.files = files.filter(({ isBundled }) => !isBundled);
    this.realPaths.clear();
    this.reported.clear();
  }

  isSameFile(a: string, b: string): boolean {
    return isSamePath(a, b) || isSamePath(this.realPathOf(a), this.realPathOf(b));
  }

  compiled(path: string): SourceFile | undefined {
    return this.files.find((file) => this.isSameFile(file.path, path));
  }

  noteNamed(path: string): void {
    this.named.add(path);
  }

  /** The path that the client uses for a file of the program, so that it does not open the file a second time. */
  nameOf(path: string): string {
    return this.named.has(path) ? path : ([...this.named].find((other) => this.isSameFile(other, path)) ?? path);
  }

  /** None if the file cannot be read. */
  async presentText(path: string): Promise<string | undefined> {
    try {
      return await readText(this.host, path);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** True only the first time in a run that a file is found to differ from the compiled one. */
  isNewlyEdited(path: string, text: string | undefined): boolean {
    const file = this.compiled(path);
    if (!file || text === undefined || text === file.text || this.reported.has(file)) return false;
    this.reported.add(file);
    return true;
  }

  /** If either text is unknown, each line keeps its number. */
  lineMap(from: string | undefined, to: string | undefined): LineMap {
    if (from === undefined || to === undefined) return new LineMap("", "");
    const kept = this.maps.find((other) => other.from === from && other.to === to);
    if (kept) return kept.map;
    const map = new LineMap(from, to);
    this.maps = [{ from, to, map }, ...this.maps].slice(0, MOST_KEPT_MAPS);
    return map;
  }

  private realPathOf(path: string): string {
    const real = this.realPaths.get(path) ?? this.realPath(path);
    this.realPaths.set(path, real);
    return real;
  }
}

/** A line that the client has named, with the text that its file had at that time. Lines count from 1. */
export class ClientLine {
  constructor(
    private readonly sources: Sources,
    readonly path: string,
    private text: string | undefined,
    public line: number,
  ) {}

  /** The same line in the running program. None if it was added after the run began. */
  get inProgram(): number | undefined {
    return this.sources.lineMap(this.text, this.compiledText).find(this.line);
  }

  /** The client's number for a line of the running program. */
  fromProgram(line: number): number {
    return this.sources.lineMap(this.compiledText, this.text).nearest(line);
  }

  /** The files have just been compiled, so the client has that text too. */
  moveToCompiledText(): void {
    const { compiledText } = this;
    if (compiledText === undefined) return;
    this.line = this.sources.lineMap(this.text, compiledText).nearest(this.line);
    this.text = compiledText;
  }

  private get compiledText(): string | undefined {
    return this.sources.compiled(this.path)?.text;
  }
}
