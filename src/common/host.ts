/** What a simulation is given to reach files. Paths have forward slashes. A failure other than absence is thrown. */
export interface Host {
  /** None if there is no such file. */
  readFile(path: string): Promise<Uint8Array | undefined>;
  kindOf(path: string): Promise<"file" | "folder" | undefined>;
  /** The names in a folder. */
  listFolder(path: string): Promise<string[]>;
}

/** A host on which each path that `textAt` knows is a file with that text. Folders list what they did. */
export function withTexts(host: Host, textAt: (path: string) => string | undefined): Host {
  return {
    async readFile(path) {
      const text = textAt(path);
      return text === undefined ? host.readFile(path) : new TextEncoder().encode(text);
    },
    kindOf: async (path) => (textAt(path) === undefined ? host.kindOf(path) : "file"),
    listFolder: (path) => host.listFolder(path),
  };
}

/** No file that Pintoscope reads may be larger. */
export const MAX_FILE_SIZE = 64 * 2 ** 20;
