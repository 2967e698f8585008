/** Compiles as seldom as it can. A user's own kernel is compiled once with many tests, and serves them all. */

import { CompileError } from "../../c/compile-error";
import { InputError } from "../../common/errors";
import { readText } from "../../common/files";
import type { Host } from "../../common/host";
import { dirname, isSamePath, isWithin, join } from "../../common/paths";
import { buildProgram, type Build } from "../../run/build";
import { optionsInComments } from "../../run/flags";
import { findKernelTree, usesOwnKernel, type KernelTree } from "../../run/kernel-build";
import type { Options } from "../../run/options";

export class Builds {
  /** The tests of a file come one after another, so one such build is enough to keep. */
  private last: { readonly path: string; readonly build: Promise<Build> } | undefined;
  /** By the tree, and the folder of the tests if the tree does not list them. None where the tests do not link together. */
  private readonly shared = new Map<string, Promise<Build | undefined>>();
  private readonly trees = new Map<string, Promise<KernelTree>>();

  /** `sources` are the files of all the tests that will be asked for. */
  constructor(
    private readonly host: Host,
    private readonly options: Options,
    private readonly sources: readonly string[],
  ) {}

  /** A build that holds the tests of this file. Bad input is an `InputError`. */
  async of(source: string): Promise<Build> {
    const shared = await this.sharedFor(source);
    if (shared) return shared;
    if (this.last?.path !== source) this.last = { path: source, build: buildProgram(this.host, source, this.options) };
    return this.last.build;
  }

  /** It throws only if the kernel itself is at fault, so that none of its tests can run. */
  async sharedFor(source: string): Promise<Build | undefined> {
    const tree = await this.treeOf(source);
    if (!tree || (await this.setsOptions(source))) return undefined;
    const isListed = (file: string): boolean => tree.testSources.some((listed) => isSamePath(listed, file));
    const folder = isListed(source) ? undefined : dirname(source);
    const key = `${tree.root}\n${folder}`;
    const others = this.sources.filter((file) => dirname(file) === folder && !isListed(file));
    const build = this.shared.get(key) ?? this.buildTogether(tree, [...new Set([source, ...others])]);
    this.shared.set(key, build);
    return build;
  }

  /** None for the reference kernel. */
  async treeOf(source: string): Promise<KernelTree | undefined> {
    if (!usesOwnKernel(this.options)) return undefined;
    const tree = this.trees.get(dirname(source)) ?? findKernelTree(this.host, this.options.kernel, source);
    this.trees.set(dirname(source), tree);
    return tree;
  }

  private async buildTogether(tree: KernelTree, files: readonly string[]): Promise<Build | undefined> {
    const haveOptions = await Promise.all(files.map((file) => this.setsOptions(file)));
    const [first = "", ...others] = files.filter((_, index) => !haveOptions[index]);
    const sources = [...others, ...(this.options.sources ?? [])];
    try {
      return await buildProgram(this.host, first, { ...this.options, sources });
    } catch (error) {
      if (!(error instanceof InputError) || isInKernel(error, tree)) throw error;
      return undefined;
    }
  }

  /** A file with a `// pintoscope:` comment needs a build of its own. So does one that cannot be read. */
  private async setsOptions(path: string): Promise<boolean> {
    try {
      const text = await readText(this.host, path);
      return Object.keys(optionsInComments({ path, text, isBundled: false })).length > 0;
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  }
}

function isInKernel(error: InputError, { root }: KernelTree): boolean {
  if (!(error instanceof CompileError)) return false;
  const paths = error.diagnostics.flatMap(({ severity, place }) => (severity === "error" && place?.file.path) || []);
  return paths.some((path) => path.endsWith(".c") && isWithin(root, path) && !isWithin(join(root, "tests"), path));
}
