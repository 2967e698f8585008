import fs from "node:fs";
import { normalize } from "../../common/paths";

/** The path without symbolic links. A path that leads nowhere is given back as it is. */
export function realPath(path: string): string {
  try {
    return normalize(fs.realpathSync.native(path));
  } catch {
    return path;
  }
}
