/** Writes the `.ck` that makes a Pintos tree expect exactly one output. */

import { decodeConsole } from "../../common/text";
import { linesOf, textOf } from "./lines";
import { FATAL_WORD } from "./stock/console";

const MARK = "# Written by pintoscope check --write-ck, which may replace it.";
const PREAMBLE = ["# -*- perl -*-", MARK, "use strict;", "use warnings;", "use tests::tests;"];

/** Lines that Pintos's own routines would take for the kernel's. */
const KERNEL_LINE = /Pint(os|OS) booting|^Execution of '.*' complete.$/m;

export function isWrittenChecker(text: string): boolean {
  return text.includes(MARK);
}

/** The output has one character for each byte. */
export function writeChecker(output: string): string {
  const lines = linesOf(output);
  return textOf([...PREAMBLE, ...(fitsCheckExpected(output, lines) ? plainBody(lines) : literalBody(lines)), "pass;"]);
}

function fitsCheckExpected(output: string, lines: readonly string[]): boolean {
  if (!lines.at(-1) || FATAL_WORD.test(output) || KERNEL_LINE.test(output)) return false;
  return !/[^\P{Cc}\n\t]|\ufffd/u.test(decodeConsole(output));
}

function plainBody(lines: readonly string[]): string[] {
  const taken = new Set(lines);
  let terminator = "EOF";
  for (let n = 1; taken.has(terminator); n++) terminator = `EOF${n}`;
  return [`check_expected ([<<'${terminator}']);`, ...lines.map(decodeConsole), terminator];
}

/** For an output that `check_expected` would fail or cut short. It is compared here, and only the rest by Pintos. */
function literalBody(lines: readonly string[]): string[] {
  return [
    "our ($test);",
    "my (@expected) = (",
    ...lines.map((line) => `  ${perlString(line)},`),
    ");",
    'my (@output) = read_text_file ("$test.output");',
    "my ($start) = grep ($output[$_] =~ /^Executing '.*':$/, 0...$#output);",
    "my ($end) = reverse grep ($output[$_] =~ /^Execution of '.*' complete.$/, 0...$#output);",
    "my (@core) = defined $start && defined $end ? splice (@output, $start + 1, $end - $start - 1) : ();",
    'common_checks ("run", @output);',
    'fail "The test did not run to its end.\\n" if !defined $start || !defined $end;',
    "for my $i (0...(@core > @expected ? $#core : $#expected)) {",
    "    my ($want, $got) = map (defined $_ ? \"'$_'\" : 'nothing', $expected[$i], $core[$i]);",
    '    fail "Line " . ($i + 1) . " should be $want, but is $got.\\n" if $want ne $got;',
    "}",
  ];
}

function perlString(bytes: string): string {
  const escape = (byte: string): string =>
    /[ -~]/.test(byte) ? `\\${byte}` : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${bytes.replace(/[^ -~]|["$@\\]/g, escape)}"`;
}
