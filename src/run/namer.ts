/** How threads, objects, signals and places are called. Whatever comes from the program is made plain text here. */

import { formatAddress } from "../c/data-model";
import type { Place } from "../c/source";
import { dirname, isWithin, relative } from "../common/paths";
import { plainText, programText } from "../common/text";
import type { SiteId } from "../machine/program";
import { findThread } from "../target/state";
import type { Target } from "../target/target";
import { KERNEL_TID, UNKNOWN_TID, type SyncObject } from "../target/threads";
import { nameAt } from "./addresses";

export class Namer {
  private readonly objectNames = new WeakMap<SyncObject, string>();
  private readonly filePaths = new Map<string, string>();

  constructor(
    readonly target: Target,
    private readonly programPath: string,
    /** The root of the tree whose kernel runs. */
    private readonly kernelRoot?: string,
  ) {}

  /** `worker (3)`, or `the kernel` for tid 0. */
  thread(tid: number): string {
    if (tid === KERNEL_TID) return "the kernel";
    if (tid === UNKNOWN_TID) return "an unknown thread";
    const thread = findThread(this.target.state, tid);
    return thread ? `${programText(thread.name)} (${tid})` : `tid ${tid}`;
  }

  /** `bank.c:31`, with the file's path from the program's folder, or from the root of the kernel's tree. */
  place({ file, line }: Place): string {
    let path = this.filePaths.get(file.path);
    if (path === undefined) {
      path = file.isBundled ? file.path : plainText(relative(this.baseFolderOf(file.path), file.path));
      this.filePaths.set(file.path, path);
    }
    return `${path}:${line}`;
  }

  private baseFolderOf(path: string): string {
    const { kernelRoot } = this;
    const folder = dirname(this.programPath);
    return kernelRoot !== undefined && isWithin(kernelRoot, path) && dirname(path) !== folder ? kernelRoot : folder;
  }

  placeOf(site: SiteId): Place | undefined {
    return this.target.machine.program.sites[site]?.place;
  }

  /** ` at bank.c:31`, with its leading space; nothing for what happened at no line. */
  at(site: SiteId, preposition = "at"): string {
    const place = this.placeOf(site);
    return place ? ` ${preposition} ${this.place(place)}` : "";
  }

  /** As a pointer of the program would print. */
  address(address: number): string {
    return formatAddress(this.target.machine.program.model, address);
  }

  /** `lock left` */
  object(object: SyncObject): string {
    return `${object.kind} ${this.objectName(object)}`;
  }

  /** `left`, `forks[2]` or `pool->mutex`. It is found once, while the object lives, and then kept. */
  objectName(object: SyncObject): string {
    let name = this.objectNames.get(object);
    if (name === undefined) {
      name = this.nameAt(object.address, object.kind);
      this.objectNames.set(object, name);
    }
    return name;
  }

  /** The C name of the `struct tag` at this address or, failing that, the address and where it was allocated. */
  nameAt(address: number, tag?: string): string {
    const name = nameAt(this.target, address, tag);
    if (name !== undefined) return name;
    const block = this.target.blockAt(address);
    const origin = block?.kind === "malloc" ? this.at(block.allocated.site) : "";
    return origin ? `${this.address(address)} (allocated${origin})` : this.address(address);
  }
}
