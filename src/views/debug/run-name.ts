/** How the views, the timeline and the status bar say which run they show. */

import type { Run } from "./runs";

export function kernelName(isOwnKernel: boolean): string {
  return isOwnKernel ? "your kernel" : "reference kernel";
}

/** `masks · reference kernel` */
export function runName({ info, editedFiles }: Run): string {
  return [info.test, kernelName(info.isOwnKernel), ...(editedFiles.length > 0 ? ["older text"] : [])].join(" · ");
}
