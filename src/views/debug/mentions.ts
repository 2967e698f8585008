import { codeOf } from "../../common/c-text";

const TOKEN = /(?:\.|->)[ \t]*\w+|\w+|[{}\n]/g;

/**
 * For each name in the last function of some C text, the last line that has it, counted from 0. Members, and words in
 * comments and strings, are not names. The text may end anywhere.
 */
export function lastMentions(text: string): Map<string, number> {
  const mentions = new Map<string, number>();
  let line = 0;
  let depth = 0;
  let hasEnded = false;
  for (const [token] of codeOf(text).matchAll(TOKEN)) {
    if (token === "{") depth++;
    else if (token === "}") hasEnded = --depth <= 0;
    else if (/^[a-z_]/i.test(token)) {
      if (hasEnded) mentions.clear();
      hasEnded = false;
      mentions.set(token, line);
    } else line += token.split("\n").length - 1;
  }
  return mentions;
}
