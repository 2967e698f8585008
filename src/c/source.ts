/** A decoded source file. */
export interface SourceFile {
  /** As the host names it. For one of our own headers or library files, its path below `include/` or `library/`. */
  readonly path: string;
  readonly text: string;
  /** One of Pintoscope's own headers or library files. */
  readonly isBundled: boolean;
}

/** A stretch of one line. Lines and columns count from 1. What a macro expands to has the place of the macro's use. */
export interface Place {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}
