/** What a simulation is given to reach files. Paths have forward slashes. A failure other than absence is thrown. */
export interface Host {
  /** None if there is no such file. */
  readFile(path: string): Promise<Uint8Array | undefined>;
  kindOf(path: string): Promise<"file" | "folder" | undefined>;
  /** The names in a folder. */
  listFolder(path: string): Promise<string[]>;
}

/** No file that Pintoscope reads may be larger. */
export const MAX_FILE_SIZE = 64 * 2 ** 20;
