/** From the paths that the user names to the tests in them. */

import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, dirname, extname, join, relative } from "../../common/paths";
import type { Options } from "../../run/options";
import { JUDGE_FILE, openFolder, testsOfFile, testsOfFolder, type Folder } from "./folder";
import { fileOf, type TestCase } from "./test-case";

export interface Discovery {
  readonly tests: readonly TestCase[];
  /** Folders of user programs, which were left out. */
  readonly userPrograms: readonly string[];
}

/** Folders nest no deeper. It also ends a walk round a symbolic link that leads back up. */
export const MAX_FOLDER_DEPTH = 16;

/** Paths are absolute. Each test is listed once, in the order of the paths and then by file. */
export async function discoverTests(host: Host, paths: readonly string[], options: Options): Promise<Discovery> {
  const search = new Search(host, options);
  for (const path of paths) await search.add(path);
  return { tests: [...search.tests.values()], userPrograms: search.userPrograms };
}

class Search {
  readonly tests = new Map<string, TestCase>();
  readonly userPrograms: string[] = [];
  private readonly folders = new Map<string, Folder>();

  constructor(
    private readonly host: Host,
    private readonly options: Options,
  ) {}

  async add(path: string): Promise<void> {
    const kind = await this.host.kindOf(path);
    if (kind === undefined) throw new InputError(`${path}: no such file or folder`);
    if (kind === "folder") return this.walk(path, []);
    const folder = await this.open(dirname(path));
    if (extname(path) === ".c") this.keep((await testsOfFile(folder, basename(path), true)).tests, true);
    if (!JUDGE_FILE.test(path)) return;
    this.keep(
      (await testsOfFolder(folder)).filter(({ expected, checker }) => path === expected || path === checker),
      true,
    );
  }

  private async walk(path: string, above: readonly Folder[]): Promise<void> {
    const folder = await this.open(path);
    if (folder.registry.isUserPrograms) return void this.userPrograms.push(path);
    if (repeatsItself(folder, above)) return;
    if (above.length > MAX_FOLDER_DEPTH) throw new InputError(`${path}: folders nest over ${MAX_FOLDER_DEPTH} deep`);
    if (above.length === 0 || folder.tree !== path) this.keep(await testsOfFolder(folder));
    for (const name of folder.names) {
      const inner = join(path, name);
      if (mayHoldTests(folder, name) && (await this.host.kindOf(inner)) === "folder") {
        await this.walk(inner, [...above, folder]);
      }
    }
  }

  private async open(path: string): Promise<Folder> {
    const folder = this.folders.get(path) ?? (await openFolder(this.host, path, this.options));
    this.folders.set(path, folder);
    return folder;
  }

  private keep(tests: readonly TestCase[], isNamed = false): void {
    for (const test of tests) this.tests.set(`${fileOf(test)}\n${test.name}`, isNamed ? { ...test, isNamed } : test);
  }
}

/** Of a Pintos tree only `tests` is searched. */
function mayHoldTests({ tree, path }: Folder, name: string): boolean {
  if (name.startsWith(".") || name === "node_modules") return false;
  return tree !== path || name === "tests";
}

/** Detects a symbolic link to a folder above: this folder has the same entries, among them the one that led here. */
function repeatsItself(folder: Folder, above: readonly Folder[]): boolean {
  const listing = ({ names }: Folder): string => [...names].join("/");
  return above.some((outer) => {
    const [firstStep = ""] = relative(outer.path, folder.path).split("/");
    return folder.names.has(firstStep) && folder.names.size > 1 && listing(outer) === listing(folder);
  });
}
