/** Opens the files that flags name, without writing over the command's inputs. */

import { InputError } from "../common/errors";
import type { OutputGuard } from "../common/output-guard";
import { OutputFile, diskGuard } from "../host/node/output-file";
import type { Setup } from "../run/load";
import { absolute } from "./terminal";

/** Call this before the work starts, so that a bad path is refused at once. */
export function openOutput(flag: string, path: string, guard: OutputGuard): OutputFile {
  if (path === "") throw new InputError(`${flag} needs the name of a file`);
  guard.check(absolute(path), path);
  return new OutputFile(absolute(path), guard);
}

export function programGuard({ build, options }: Setup): OutputGuard {
  const files = [build.path, ...(options.sources ?? []), ...build.files.map(({ path }) => path)];
  return diskGuard()
    .protect(files, "it is one of the program's own files")
    .protect([options.schedule], "it is the schedule of this run");
}
