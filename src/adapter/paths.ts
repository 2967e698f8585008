import { resolve } from "../common/paths";

/** Between a client's way of naming files and the host's. */
export interface ClientPaths {
  /** The result is absolute. */
  toHost(clientPath: string): string;
  toClient(hostPath: string): string;
}

const WINDOWS_PATH = /^([A-Za-z]:|\/\/)/;

/** Takes plain paths and `file:` URIs alike, and gives what the client's `pathFormat` asks for. */
export function filePaths(format: string | undefined): ClientPaths {
  return {
    toHost: (path) => resolve(isUri(path) ? fromUri(path) : path),
    toClient(path) {
      if (format === "uri") return toUri(path);
      return WINDOWS_PATH.test(path) ? path.replaceAll("/", "\\") : path;
    },
  };
}

/** False for a URI too. */
export function isRelative(path: string): boolean {
  return !/^([\\/]|[A-Za-z][\w+.-]*:)/.test(path);
}

function isUri(path: string): boolean {
  return /^file:/i.test(path);
}

function fromUri(uri: string): string {
  const [, host = "", path = ""] = /^file:(?:\/\/([^/]*))?(.*)$/is.exec(uri) ?? [];
  const decoded = path.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (digits) => parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
  if (host !== "" && host !== "localhost") return `//${host}${decoded}`;
  return decoded.replace(/^\/(?=[A-Za-z]:)/, "");
}

function toUri(path: string): string {
  const encoded = encodeURI(path).replace(/[?#]/g, encodeURIComponent);
  return path.startsWith("//") ? `file:${encoded}` : `file://${path.startsWith("/") ? "" : "/"}${encoded}`;
}
