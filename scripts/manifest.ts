// The `contributes` of package.json is made from each part's contributions.ts. `npm run generate` writes it.
import { contributions as debug } from "../src/views/debug/contributions";
import { contributions as explore } from "../src/views/explore/contributions";
import { contributions as language } from "../src/views/language/contributions";
import { contributions as testing } from "../src/views/testing/contributions";
import { contributions as timeline } from "../src/views/timeline/contributions";

function merge(a, b) {
  if (a === undefined) return b;
  if (Array.isArray(a)) return [...a, ...b];
  return Object.entries(b).reduce((merged, [key, value]) => ({ ...merged, [key]: merge(a[key], value) }), a);
}

export function withContributions(manifest: string): string {
  const contributes = [debug, timeline, language, explore, testing].reduce(merge);
  return `${JSON.stringify({ ...JSON.parse(manifest), contributes }, undefined, 2)}\n`;
}
