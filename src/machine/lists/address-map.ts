/** A map from addresses to values that is cheap to save: a saved copy shares its unchanged pages with the next. */

import type { SavedState } from "../contract";
import { PAGE_BITS } from "../memory/addresses";

type Pages<Value> = Map<number, Map<number, Value>>;

export class AddressMap<Value> implements SavedState<Pages<Value>> {
  private pages: Pages<Value> = new Map();
  /** The pages that no saved copy holds. None while a saved copy holds `pages` itself. */
  private unshared: Set<number> | undefined = undefined;

  get(address: number): Value | undefined {
    return this.pages.get(address >> PAGE_BITS)?.get(address);
  }

  set(address: number, value: Value | undefined): void {
    if (this.get(address) === value) return;
    const page = this.writablePage(address >> PAGE_BITS);
    if (value === undefined) page.delete(address);
    else page.set(address, value);
  }

  save(): Pages<Value> {
    this.unshared = undefined;
    return this.pages;
  }

  restore(pages: Pages<Value>): void {
    this.unshared = undefined;
    this.pages = pages;
  }

  private writablePage(index: number): Map<number, Value> {
    if (!this.unshared) {
      this.pages = new Map(this.pages);
      this.unshared = new Set();
    }
    const page = this.pages.get(index);
    if (page && this.unshared.has(index)) return page;
    const copy = new Map(page);
    this.pages.set(index, copy);
    this.unshared.add(index);
    return copy;
  }
}
