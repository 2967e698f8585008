/** Finds how a file is built in the configurations of a `launch.json`. */

import * as z from "zod/mini";
import { basename, dirname, extname, isSamePath, relative, resolve } from "../common/paths";
import { testNameOf } from "../run/entries";
import { optionsSchema, resolvePaths, type Options } from "../run/options";

/**
 * The options that say what the program is, and which kernel it runs on. They hold for the file however it is started. A launch's other options,
 * such as `scheduler` or `seed`, describe one run, and hold only when the user starts that launch.
 */
const BUILD_OPTIONS = {
  sources: true,
  includePaths: true,
  defines: true,
  kernel: true,
  kernelArguments: true,
} as const;

const OPEN_FILE = "${file}";
const VARIABLE = /\$\{([^}]*)\}/g;

const launchSchema = z.extend(z.pick(optionsSchema, { ...BUILD_OPTIONS, entry: true }), {
  program: z._default(z.string(), OPEN_FILE),
  cwd: z.optional(z.string()),
});

export interface Workspace {
  /** The workspace folder that holds the file. */
  readonly folder: string;
  /** Every workspace folder, by its name. */
  readonly folders: ReadonlyMap<string, string>;
  /** The configurations of our debug type, as the user wrote them. */
  readonly launches: readonly unknown[];
}

/**
 * The build options of the launch that fits the file best: one for this entry, else one that names the file, else one
 * for whichever file is open. A file in a launch's `sources` gets that launch's include paths and defines.
 */
export function buildOptionsOf(workspace: Workspace, file: string, wantedEntry?: string): Options {
  const expand = variableExpander(workspace, file);
  const launches = workspace.launches.flatMap((launch) => launchSchema.safeParse(launch).data ?? []);
  const matches = launches.flatMap(({ program, cwd, entry, ...written }) => {
    const start = cwd === undefined ? undefined : resolve(workspace.folder, expand(cwd));
    const first = resolve(start ?? workspace.folder, expand(program));
    const options = resolvePaths(expandOptions(written, expand), (path) => resolve(start ?? dirname(first), path));
    const isForEntry =
      entry !== undefined && wantedEntry !== undefined && [wantedEntry, testNameOf(wantedEntry)].includes(entry);
    const rank = (isForEntry ? 0 : 2) + (/\$\{(?:file|relativeFile)/.test(program) ? 1 : 0);
    if (isSamePath(first, file)) return [{ rank, options }];
    const isSource = options.sources?.some((source) => isSamePath(source, file));
    return isSource ? [{ rank, options: { ...options, sources: [] } }] : [];
  });
  return matches.toSorted((a, b) => a.rank - b.rank)[0]?.options ?? {};
}

/** A list item with a variable that only a running launch knows, such as `${input:name}`, is left out. */
function expandOptions(options: Options, expand: (text: string) => string): Options {
  const expanded = { ...options, ...(options.kernel !== undefined && { kernel: expand(options.kernel) }) };
  for (const name of ["sources", "includePaths", "defines", "kernelArguments"] as const) {
    const items = options[name]?.map(expand).filter((item) => !item.includes("${"));
    if (items) expanded[name] = items;
  }
  return expanded;
}

/** Replaces VS Code's variables with the values that they have while the file is the open one. */
function variableExpander({ folder, folders }: Workspace, file: string): (text: string) => string {
  const values = new Map([
    ["workspaceFolder", folder],
    ["workspaceRoot", folder],
    ["fileWorkspaceFolder", folder],
    ["workspaceFolderBasename", basename(folder)],
    ["file", file],
    ["fileDirname", dirname(file)],
    ["fileBasename", basename(file)],
    ["fileBasenameNoExtension", basename(file, extname(file))],
    ["relativeFile", relative(folder, file)],
    ["relativeFileDirname", relative(folder, dirname(file)) || "."],
    ["pathSeparator", "/"],
    ["/", "/"],
    ...[...folders].map(([name, path]) => [`workspaceFolder:${name}`, path] as const),
  ]);
  return (text) => text.replace(VARIABLE, (variable, name: string) => values.get(name) ?? variable);
}
