/** The text of each file below a folder of this repository, keyed by its relative path. See scripts/bundled.mjs. */
declare module "bundled:*" {
  const files: Readonly<Record<string, string>>;
  export default files;
}
