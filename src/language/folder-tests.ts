/** The tests that the Testing view lists for one folder. */

import { ignoreInputError } from "../common/errors";
import { readText } from "../common/files";
import type { Host } from "../common/host";
import { join } from "../common/paths";
import { openFolder, testsOfFolder } from "../marking/check/folder";
import type { TestCase } from "../marking/check/test-case";
import type { Options } from "../run/options";
import { isPintosFile } from "./pintos-files";

/** The tests that `check` finds. There are none in a folder that has no Pintos program, or that is gone. */
export async function pintosTestsIn(
  files: Host,
  path: string,
  optionsOf: (file: string) => Options,
): Promise<TestCase[]> {
  const host = readingOnce(files);
  const folder = await openFolder(host, path, {}).catch(ignoreInputError);
  if (!folder || folder.registry.isUserPrograms) return [];
  const sources = [...folder.names].filter((name) => name.endsWith(".c")).map((name) => join(path, name));
  const programs = new Set<string | undefined>();
  for (const source of sources) {
    const text = await readText(host, source).catch(ignoreInputError);
    if (text !== undefined && (await isPintosFile(host, source, text))) programs.add(source);
  }
  if (programs.size === 0) return [];
  const tests = await testsOfFolder(folder, optionsOf);
  return tests.filter(({ source, checker }) => programs.has(source) || checker !== undefined);
}

/** In the editor each read is a message to another process, and maybe to another computer. */
function readingOnce(host: Host): Host {
  return {
    readFile: cached((path) => host.readFile(path)),
    kindOf: cached((path) => host.kindOf(path)),
    listFolder: (path) => host.listFolder(path),
  };
}

function cached<Result>(read: (path: string) => Promise<Result>): (path: string) => Promise<Result> {
  const results = new Map<string, Promise<Result>>();
  return (path) => {
    const result = results.get(path) ?? read(path);
    results.set(path, result);
    return result;
  };
}
