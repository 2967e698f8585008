/**
 * Hides the comments and literals of C text, for code that searches it without compiling it. The text need not be well
 * formed. Every result is as long as its input and has the same line ends, so offsets and lines stay right.
 */

/** A comment or literal that is not closed ends where the compiler would end it: with the text, or with its line. */
const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/(?:.*\\\r?\n)*.*|(["'])(?:\\\r\n|\\[^]|(?!\1)[^\\\n])*\1?/g;

/** Comments become spaces. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (match, quote?: string) => (quote ? match : blank(match)));
}

/** Comments become spaces. A string or character literal becomes `0` and spaces, so that it is still an operand. */
export function codeOf(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (match, quote?: string) => (quote ? "0" : " ") + blank(match.slice(1)));
}

/** Everything but line ends becomes spaces. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (run) => " ".repeat(run.length));
}
