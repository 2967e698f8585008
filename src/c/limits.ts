/** What the front end accepts at most. Together they bound its time, its memory and the depth of the tree. */
export const LIMITS = {
  /** Characters in one file. */
  sourceSize: 8 * 1024 * 1024,
  /** Tokens that one unit reads from files or gets from macros. */
  tokens: 2_000_000,
  includeDepth: 200,
  /** `#include` directives that one unit carries out. */
  includes: 20_000,
  /** Characters in a token that `#` or `##` makes. */
  tokenLength: 65_536,
  /** Expressions, statements, declarators, initializers or macro calls within one another. */
  nesting: 256,
  /** Links in a chain such as `a + b + c` or `else if`. */
  chain: 1000,
  /** Parameters of one function or macro. */
  parameters: 1024,
  /** Members of one struct or union. */
  members: 4096,
  /** Bytes in one object. */
  objectSize: 64 * 1024 * 1024,
  /** Values in one unit's initializers, with ranges spelled out. */
  initializerValues: 1024 * 1024,
  errors: 20,
  warnings: 100,
} as const;

/** Text that costs time without becoming tokens, such as comments and skipped groups, counts at this rate. */
export const CHARACTERS_PER_TOKEN = 32;
