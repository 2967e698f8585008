// Prints the table of docs/speed.md. `npm run bench -- kernel scaling` measures only those parts.
import { execFileSync } from "node:child_process";
import type { Row } from "./measure";

const PARTS = {
  machine: () => import("./machine"),
  kernel: () => import("./kernel"),
  debugger: () => import("./debugger"),
  "own-kernel": () => import("./own-kernel"),
  "kernel-debugger": () => import("./kernel-debugger"),
  views: () => import("./views"),
  timeline: () => import("./timeline"),
  command: () => import("./command"),
  explore: () => import("./explore"),
  scaling: () => import("./scaling"),
};

const ALONE = "--alone";
const [first, second] = process.argv.slice(2);

if (first === ALONE) {
  console.log(JSON.stringify(await (await PARTS[second]()).measure()));
} else {
  const wanted = first === undefined ? Object.keys(PARTS) : process.argv.slice(2);
  const unknown = wanted.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown) {
    console.error(`There is no part ${unknown}. The parts are ${Object.keys(PARTS).join(", ")}.`);
    process.exit(2);
  }
  console.log("| work | measured | target | holds |\n| --- | --- | --- | --- |");
  for (const { work, measured, target, holds } of each(wanted)) {
    console.log(`| ${work} | ${measured} | ${target} | ${holds ? "yes" : "NO"} |`);
    if (!holds) process.exitCode = 1;
  }
}

/** Each part has a process to itself, so that what the JavaScript engine learnt in one does not slow the next. */
function* each(parts: string[]): Generator<Row> {
  for (const part of parts) {
    const output = execFileSync(process.execPath, [process.argv[1], ALONE, part], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    yield* JSON.parse(String(output));
  }
}
