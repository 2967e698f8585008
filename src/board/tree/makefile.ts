/** Reads a Makefile as data: its variables, conditionals and includes. Its rules are never run. */

import { decodeSource } from "../../common/decode";
import { InputError } from "../../common/errors";
import type { Host } from "../../common/host";
import { basename, dirname, join, resolve } from "../../common/paths";
import { matchesPattern, wordsOf } from "./make-functions";
import { indexOutsideBrackets, splitArguments, Variables, type MakeEnvironment } from "./make-variables";

/** Includes and `$(eval)`s together. */
const MOST_NESTING = 20;
const MOST_INCLUDES = 500;

interface Assignment {
  readonly name: string;
  readonly operator: string;
  readonly text: string;
}

/** What has been asked of the disk: a file's text, or a folder's names. */
interface Disk {
  readonly texts: Map<string, string | undefined>;
  readonly listings: Map<string, string[] | undefined>;
}

/**
 * `folder` is where make would run, and need not exist. Expansion cannot wait for the disk, so the Makefile is read
 * again until it asks for nothing new.
 */
export async function readMakefile(host: Host, path: string, folder: string): Promise<Makefile> {
  const disk: Disk = { texts: new Map(), listings: new Map() };
  for (let round = 0; round < MOST_NESTING; round++) {
    const makefile = new Makefile(disk, path, folder);
    const files = [...disk.texts.keys()].filter((file) => disk.texts.get(file) === undefined);
    const folders = [...disk.listings.keys()].filter((listed) => disk.listings.get(listed) === undefined);
    if (files.length + folders.length === 0) return makefile;
    for (const file of files) disk.texts.set(file, decodeSource((await host.readFile(file)) ?? new Uint8Array()));
    for (const listed of folders) {
      disk.listings.set(listed, (await host.kindOf(listed)) === "folder" ? await host.listFolder(listed) : []);
    }
  }
  throw new InputError(`${path}: its includes are nested more than ${MOST_NESTING} deep`);
}

export class Makefile implements MakeEnvironment {
  charactersMade = 0;
  private readonly variables: Variables = new Variables(this);
  private readonly targetAssignments: (Assignment & { readonly targets: readonly string[] })[] = [];
  private nesting = 0;
  private includes = 0;

  constructor(
    private readonly disk: Disk,
    private readonly path: string,
    private readonly folder: string,
  ) {
    this.include(path);
    // This makes a wildcard in a variable ask for its folder.
    this.words("$(SOURCES)");
  }

  /** The words of a text while make builds these targets, outermost first. `bindings` win over its variables. */
  words(text: string, targets: readonly string[] = [], bindings: Readonly<Record<string, string>> = {}): string[] {
    this.charactersMade = 0;
    return placingErrors(this.path, () => {
      const variables = this.variables.copy();
      for (const target of targets) {
        for (const { targets: patterns, name, operator, text: value } of this.targetAssignments) {
          if (patterns.some((pattern) => matchesPattern(pattern, target))) variables.assign(name, operator, value);
        }
      }
      for (const [name, value] of Object.entries(bindings)) variables.assign(name, "=", value.replaceAll("$", "$$$$"));
      return wordsOf(variables.expand(text));
    });
  }

  wildcard(pattern: string): string[] {
    const folder = resolve(this.folder, dirname(pattern));
    if (!this.disk.listings.has(folder)) this.disk.listings.set(folder, undefined);
    const matches = (name: string): boolean => matchesPattern(basename(pattern).replace("*", "%"), name);
    const names = (this.disk.listings.get(folder) ?? []).filter(matches);
    return names.sort().map((name) => join(dirname(pattern), name));
  }

  evaluate(text: string, path?: string): void {
    if (++this.nesting > MOST_NESTING) throw new InputError("a Makefile includes itself");
    const conditions: Condition[] = [];
    const lines = logicalLines(text);
    for (let line = lines.next().value; line; line = lines.next().value) {
      const { text: statement, number } = line;
      const execute = (): void => this.execute(statement, conditions, lines);
      if (path === undefined) execute();
      else placingErrors(`${path}:${number}`, execute);
    }
    this.nesting--;
  }

  /** A file that is missing is passed over, so that a tree without its `tests` folder can still be built. */
  private include(path: string): void {
    if (++this.includes > MOST_INCLUDES) throw new InputError(`more than ${MOST_INCLUDES} Makefiles are included`);
    if (!this.disk.texts.has(path)) this.disk.texts.set(path, undefined);
    this.evaluate(this.disk.texts.get(path) ?? "", path);
  }

  private execute(line: string, conditions: Condition[], following: Lines): void {
    const statement = line
      .replace(/(?<!\\)#.*/, "")
      .trim()
      .replace(/^(?:export|override)\s+/, "");
    const [keyword = ""] = /^[-\w]+(?=[\s(]|$)/.exec(statement) ?? [];
    const rest = statement.slice(keyword.length).trim();
    if (keyword === "endif") return void conditions.pop();
    if (keyword === "else") return this.beginBranch(conditions.at(-1), rest);
    if (/^ifn?(?:eq|def)$/.test(keyword)) {
      conditions.push({ isActive: false, isDecided: conditions.at(-1)?.isActive === false });
      return this.beginBranch(conditions.at(-1), statement);
    }
    const body = keyword === "define" ? definitionFrom(following) : undefined;
    if (conditions.at(-1)?.isActive === false) return;
    if (body !== undefined) return this.variables.assign(wordsOf(rest)[0] ?? "", "=", body);
    if (!/^[-s]?include$/.test(keyword)) return this.assignOrSkip(statement, line.startsWith("\t"));
    // An old build's lists of dependencies say nothing of the tree.
    const files = wordsOf(this.variables.expand(rest)).filter((file) => !file.endsWith(".d"));
    for (const file of files) this.include(resolve(this.folder, file));
  }

  private beginBranch(condition: Condition | undefined, test: string): void {
    if (!condition) return;
    condition.isActive = !condition.isDecided && this.holds(test);
    condition.isDecided ||= condition.isActive;
  }

  private holds(test: string): boolean {
    const [head, not, kind] = /^if(n?)(eq|def)\s*/.exec(test) ?? [];
    if (head === undefined) return true;
    const operand = test.slice(head.length);
    if (kind === "def") return this.variables.isDefined(this.variables.expand(operand)) === (not === "");
    const sides = operand.startsWith("(")
      ? splitArguments(operand.slice(1, -1), 2)
      : Array.from(operand.matchAll(/"([^"]*)"|'([^']*)'/g), ([, double, single]) => double ?? single ?? "");
    const [left, right] = sides.map((side) => this.variables.expand(side).trim());
    return (left === right) === (not === "");
  }

  /** Of a rule, only a variable that it sets for its targets matters. A line that starts with a tab may be a recipe. */
  private assignOrSkip(statement: string, isIndented: boolean): void {
    const assignment = parseAssignment(statement);
    if (assignment && (!isIndented || /^[\w/-]+$/.test(assignment.name))) {
      return this.variables.assign(this.variables.expand(assignment.name), assignment.operator, assignment.text);
    }
    if (isIndented) return;
    const colon = indexOutsideBrackets(statement, ":");
    if (colon < 0) return void this.variables.expand(statement);
    const forTargets = parseAssignment(statement.slice(colon + 1));
    if (!forTargets) return;
    this.targetAssignments.push({ ...forTargets, targets: wordsOf(this.variables.expand(statement.slice(0, colon))) });
  }
}

/** An `ifeq` or the like, up to its `endif`. */
interface Condition {
  isActive: boolean;
  /** No later branch can be taken. */
  isDecided: boolean;
}

type Lines = Generator<{ readonly text: string; readonly number: number }, undefined>;

function* logicalLines(text: string): Lines {
  let joined = "";
  for (const [index, line] of text.split("\n").entries()) {
    if (line.endsWith("\\")) joined += `${line.slice(0, -1)} `;
    else {
      yield { text: joined + line, number: index + 1 };
      joined = "";
    }
  }
}

function definitionFrom(lines: Lines): string {
  const body: string[] = [];
  for (let line = lines.next().value; line && line.text.trim() !== "endef"; line = lines.next().value) {
    body.push(line.text);
  }
  return body.join("\n");
}

function parseAssignment(statement: string): Assignment | undefined {
  const at = indexOutsideBrackets(statement, ":=");
  const [sign] = /^:{0,2}=/.exec(statement.slice(at)) ?? [];
  if (at < 0 || sign === undefined) return undefined;
  const start = /[+?!]/.test(statement[at - 1] ?? "") ? at - 1 : at;
  const end = at + sign.length;
  return {
    name: statement.slice(0, start).trim(),
    operator: statement.slice(start, end),
    text: statement.slice(end).trim(),
  };
}

class PlacedError extends InputError {}

function placingErrors<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof PlacedError) throw error;
    throw new PlacedError(`${place}: cannot read this Makefile: ${error.message}`);
  }
}
