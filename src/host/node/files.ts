import fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../common/errors";
import { MAX_FILE_SIZE, type Host } from "../../common/host";

/** The files of the machine that Node runs on. The reads are small, and cost less done at once than on the pool. */
export const nodeHost: Host = {
  async readFile(path) {
    const stats = stat(path);
    if (!stats || stats.isDirectory()) return undefined;
    // A pipe or a device may never end.
    if (!stats.isFile()) throw new InputError(`cannot read ${path}: it is not an ordinary file`);
    if (stats.size > MAX_FILE_SIZE)
      throw new InputError(`cannot read ${path}: it is over ${MAX_FILE_SIZE / 2 ** 20} MB`);
    return attempt(`cannot read ${path}`, () => fs.readFileSync(path));
  },
  async kindOf(path) {
    const stats = stat(path);
    return stats && (stats.isDirectory() ? "folder" : "file");
  },
  async listFolder(path) {
    return attempt(`cannot read ${path}`, () => fs.readdirSync(path));
  },
};

function stat(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    // No file can be reached by a path that is too long, loops, or goes through a file or a closed folder.
    return undefined;
  }
}

/** Turns a failure of the file system into a message for the user: "cannot read a.c: permission denied". */
export function attempt<Result>(failure: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    throw new InputError(`${failure}: ${getSystemErrorMap().get(errno)?.[1] ?? `error ${errno}`}`);
  }
}
