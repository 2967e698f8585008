// Tests that start the command need it built from the current source.
export async function setup() {
  await import("../../scripts/build.mjs");
}
