import * as vscode from "vscode";
import * as z from "zod/mini";
import { DEBUG_TYPE } from "../../adapter/protocol";
import { dirname, resolve } from "../../common/paths";
import { optionsSchema, resolvePaths, type Options } from "../../run/options";

const launchSchema = z.extend(z.pick(optionsSchema, { sources: true, includePaths: true, defines: true }), {
  type: z.literal(DEBUG_TYPE),
  program: z.string(),
  cwd: z.optional(z.string()),
});

/** How `launch.json` compiles a file, so that what F5 accepts is not marked as an error. A launch that names it wins. */
export function launchOptionsFor(file: vscode.Uri): Options {
  const folder = vscode.workspace.getWorkspaceFolder(file)?.uri.path;
  const given = vscode.workspace.getConfiguration("launch", file).get("configurations");
  if (folder === undefined || !Array.isArray(given)) return {};
  const variables = new Map([
    ["${workspaceFolder}", folder],
    ["${fileDirname}", dirname(file.path)],
    ["${file}", file.path],
  ]);
  const locate = (start: string, path: string): string =>
    resolve(
      start,
      path.replace(/\$\{\w+\}/g, (variable) => variables.get(variable) ?? variable),
    );

  const launches = given.flatMap((launch) => launchSchema.safeParse(launch).data ?? []);
  const namedFirst = launches.toSorted((a, b) => Number(a.program === "${file}") - Number(b.program === "${file}"));
  for (const { type, program, cwd, ...written } of namedFirst) {
    const start = cwd === undefined ? undefined : locate(folder, cwd);
    const first = locate(start ?? folder, program);
    const options = resolvePaths(written, (path) => locate(start ?? dirname(first), path));
    if (first === resolve(file.path)) return options;
    if (options.sources?.includes(resolve(file.path))) return { ...options, sources: [] };
  }
  return {};
}
