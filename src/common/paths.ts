/**
 * The one home of path arithmetic. Any path may have backslashes; every result has forward slashes. A result keeps the
 * root of its input as it was written, so a URI's path stays a URI's path. These are the roots:
 *
 *   /                Linux and macOS
 *   c:/              a Windows drive
 *   /c:/             a Windows drive, in the path of a URI
 *   //wsl.localhost/ a network (UNC) path
 *
 * Path libraries either handle one system only, or rewrite the last three.
 */

export { basename, extname } from "pathe";

interface ParsedPath {
  /** Ends with a slash. It is empty in a relative path. */
  readonly root: string;
  /** Without `.`. Only a relative path has `..`, and only at its start. */
  readonly names: readonly string[];
}

const ROOT = /^(?:\/?[a-z]:(?:\/|$)|\/\/[^/]+\/|\/)/i;
const DRIVE = /^(\/?)([a-z]:)\//i;
/** Windows may put `\\?\` before a drive, and `\\?\UNC\` before a server. */
const LONG_PATH_PREFIX = /^\/\/[?.]\/(?:(UNC\/)|(?=[a-z]:))/i;
/** These servers show the files of Linux, in which case matters. */
const WSL_ROOT = /^\/\/wsl(?:\.localhost|\$)\/$/i;

export function isAbsolute(path: string): boolean {
  return parse(path).root !== "";
}

/** Takes out `.`, `..`, and repeated and trailing slashes. */
export function normalize(path: string): string {
  return format(parse(path));
}

export function join(...parts: string[]): string {
  const [first = "", ...rest] = parts.filter((part) => part !== "");
  const { root, names } = parse(first);
  return format({ root, names: simplify(root, [...names, ...rest.flatMap((part) => part.split(/[\\/]/))]) });
}

/** The folder of a root is the root itself. */
export function dirname(path: string): string {
  const { root, names } = parse(path);
  return format({ root, names: names.slice(0, -1) });
}

/** Follows each path from the one before it. The first starts at the working folder. */
export function resolve(...paths: string[]): string {
  const start = isAbsolute(paths[0] ?? "") || typeof process === "undefined" ? "/" : process.cwd();
  return paths.reduce((folder, path) => resolveFrom(folder, path), normalize(start));
}

/** The way from a folder to a path. If they are on different drives or servers, it is the whole path. */
export function relative(folder: string, path: string): string {
  const [from, to] = [parse(resolve(folder)), parse(resolve(path))];
  const [fromKeys, toKeys] = [keysOf(from), keysOf(to)];
  if (fromKeys[0] !== toKeys[0]) return format(to);
  const firstDifference = fromKeys.findIndex((key, index) => key !== toKeys[index]);
  const shared = firstDifference < 0 ? from.names.length : firstDifference - 1;
  return [...from.names.slice(shared).map(() => ".."), ...to.names.slice(shared)].join("/");
}

/**
 * A text that is equal for all spellings of one path, for use as the key of a map. Windows ignores case, and macOS may
 * store an accent apart from its letter. Symbolic links are not followed.
 */
export function pathKey(path: string): string {
  const [root, ...names] = keysOf(parse(path));
  return `${root}${names.join("/")}`;
}

export function isSamePath(a: string, b: string): boolean {
  return pathKey(a) === pathKey(b);
}

/** Whether the path is the folder itself, or lies anywhere below it. */
export function isWithin(folder: string, path: string): boolean {
  const keys = keysOf(parse(path));
  return keysOf(parse(folder)).every((key, index) => key === keys[index]);
}

/** The `authority` and `path` of a path's `file:` URI. The authority is empty except in a network path. */
export function uriPartsOf(absolutePath: string): { authority: string; path: string } {
  const { root, names } = parse(absolutePath);
  if (root.startsWith("//")) return { authority: root.slice(2, -1), path: format({ root: "/", names }) };
  return { authority: "", path: format({ root: root.startsWith("/") ? root : `/${root}`, names }) };
}

/** Seen from a folder on a drive, `/x` is on that drive, and another drive is written as the folder's is. */
function resolveFrom(folder: string, path: string): string {
  const { root, names } = parse(path);
  if (root === "") return join(folder, path);
  const [folderRoot, slash = ""] = DRIVE.exec(folder) ?? [];
  if (folderRoot === undefined) return format({ root, names });
  return format({ root: root === "/" ? folderRoot : root.replace(DRIVE, `${slash}$2/`), names });
}

function parse(path: string): ParsedPath {
  const slashed = path.replaceAll("\\", "/").replace(LONG_PATH_PREFIX, (_, server?: string) => (server ? "//" : ""));
  const [written = ""] = ROOT.exec(slashed) ?? [];
  const root = written.endsWith(":") ? `${written}/` : written;
  return { root, names: simplify(root, slashed.slice(written.length).split("/")) };
}

function simplify(root: string, names: readonly string[]): string[] {
  const kept: string[] = [];
  for (const name of names) {
    if (name === "" || name === ".") continue;
    if (name === ".." && (root !== "" || (kept.at(-1) ?? "..") !== "..")) kept.pop();
    else kept.push(name);
  }
  return kept;
}

function format({ root, names }: ParsedPath): string {
  return root + names.join("/") || ".";
}

/** The root and then each name, in the form in which they are compared. */
function keysOf({ root, names }: ParsedPath): string[] {
  const ignoresCase = root.length > 1 && !WSL_ROOT.test(root);
  const keys = names.map((name) => (ignoresCase ? name.toLowerCase() : name).normalize());
  return [root.replace(DRIVE, "$2/").toLowerCase(), ...keys];
}
