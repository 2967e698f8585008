/** How the views, the timeline and the status bar say which run they show. */

import type { RunInfo } from "../../adapter/protocol";
import type { Run } from "./runs";

export function kernelName({ isOwnKernel }: RunInfo): string {
  return isOwnKernel ? "your kernel" : "reference kernel";
}

/** `masks · reference kernel` */
export function runName({ info, editedFiles }: Run): string {
  return [info.test, kernelName(info), ...(editedFiles.length > 0 ? ["older text"] : [])].join(" · ");
}
