/** What one translation leaves for the next. A result never depends on what the cache holds. */

import type { DataModel } from "./data-model";
import type { Diagnostic } from "./diagnostics";
import type { ParsedUnit } from "./parsed-unit";
import { DeclarationCache } from "./parser/declaration-cache";
import type { HeaderLookup } from "./preprocessor/includes";
import type { Section } from "./preprocessor/sections";
import type { SourceFile } from "./source";

/** The result of compiling one file, and all that it depends on. */
export interface CompiledUnit {
  /** The defines and the other options, as one text. */
  readonly settings: string;
  readonly lookups: readonly HeaderLookup[];
  readonly diagnostics: readonly Diagnostic[];
  /** None if the parser gave up. */
  readonly parsed: ParsedUnit | undefined;
}

/** About five Pintos trees. */
const MAX_PATHS = 600;
const MAX_TEXTS_OF_A_PATH = 3;
const MAX_UNITS_OF_A_FILE = 2;

/**
 * Keep one, and pass it to each call of `translate`. Files are the same if their paths and texts are, so trees share
 * their units if their files are named from the tree's root. What was used longest ago is dropped.
 */
export class TranslationCache {
  readonly declarations = new DeclarationCache();
  private readonly files = new Map<string, SourceFile[]>();
  private readonly units = new WeakMap<SourceFile, CompiledUnit[]>();
  private readonly sections = {
    ilp32: new WeakMap<SourceFile, Section[]>(),
    lp64: new WeakMap<SourceFile, Section[]>(),
  };

  /** The one object that stands for all files with this path and text. The other methods expect it. */
  intern(file: SourceFile): SourceFile {
    const versions = this.files.get(file.path) ?? [];
    const known = versions.find(({ text, isBundled }) => isBundled === file.isBundled && text === file.text) ?? file;
    this.files.delete(file.path);
    this.files.set(file.path, withFirst(known, versions, MAX_TEXTS_OF_A_PATH));
    if (this.files.size > MAX_PATHS) this.files.delete(this.files.keys().next().value ?? "");
    return known;
  }

  unitsOf(file: SourceFile): readonly CompiledUnit[] {
    return this.units.get(file) ?? [];
  }

  keepUnit(file: SourceFile, unit: CompiledUnit): void {
    this.units.set(file, withFirst(unit, this.unitsOf(file), MAX_UNITS_OF_A_FILE));
  }

  /**
   * The known results of the header's first section. The preprocessor adds to the list. The data models share no
   * tokens, and therefore no declarations.
   */
  firstSectionsOf(header: SourceFile, { name }: DataModel): Section[] {
    const sections = this.sections[name].get(header) ?? [];
    this.sections[name].set(header, sections);
    return sections;
  }
}

function withFirst<Item>(first: Item, items: readonly Item[], limit: number): Item[] {
  return [first, ...items.filter((item) => item !== first)].slice(0, limit);
}
