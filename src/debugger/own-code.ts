/** Which code the debugger steps through. It skips the library and the drivers, unless the user has asked for them. */

import type { SourceFile } from "../c/source";
import type { Site } from "../machine/program";

export type CodeFilter = (site: Site | undefined) => site is Site;

/** `alsoFile` is a file in which the user has stopped. What Pintoscope itself supplies is always skipped. */
export function codeFilter(justMyCode: boolean, alsoFile?: SourceFile): CodeFilter {
  return (site): site is Site => {
    if (!site) return false;
    const { file } = site.place;
    return !site.function.isLibrary || (!file.isBundled && (!justMyCode || file === alsoFile));
  };
}

export const MY_CODE = codeFilter(true);
