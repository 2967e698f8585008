import { decodeSource } from "./decode";
import { InputError } from "./errors";
import type { Host } from "./host";

/** The text of a file that the user named, in whatever encoding it was saved. */
export async function readText(host: Host, path: string): Promise<string> {
  const bytes = await host.readFile(path);
  if (bytes) return decodeSource(bytes);
  const isFolder = (await host.kindOf(path)) === "folder";
  throw new InputError(isFolder ? `${path} is a folder, not a file` : `${path}: no such file`);
}
