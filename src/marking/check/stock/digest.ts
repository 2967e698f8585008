/** Identifies a Perl file by its code, so that a checker is known without a copy of its text. */

import { Hasher } from "../../../common/hasher";

/** The routines of `tests.pm` for file systems. Editions differ in them, and no checker of a thread test calls them. */
const UNUSED_ROUTINE =
  /^sub (?:check_archive|open_file|compare_files|hex_dump|print_fs|normalize_fs|is_dir|file_size|flatten_hierarchy|read_tar) \{/;
const COMMENT_LINE = /^#(?!!)/;

/** Indentation, blank lines, lines of comment and the unused routines do not count. Lines end in `\n`. */
export function digestOf(text: string): string {
  const hasher = new Hasher();
  let isUnused = false;
  for (const line of text.split("\n")) {
    const code = line.trim();
    isUnused ||= UNUSED_ROUTINE.test(line);
    if (!isUnused && code !== "" && !COMMENT_LINE.test(code)) hasher.addText(code);
    if (line.trimEnd() === "}") isUnused = false;
  }
  return hasher.value.toString(16);
}
