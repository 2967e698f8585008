/** Our headers as read-only documents, and places in them or in the user's files. */

import headers from "bundled:include";
import * as vscode from "vscode";
import type { Place } from "../../c/source";
import type { ApiEntry } from "../../language/api";
import type { WorkspaceHost } from "../workspace-host";

const SCHEME = "pintoscope-header";

export function serveHeaders(): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ path }) => headers[path.slice(1)],
  });
}

/** None unless Pintoscope has a header of this name. */
function headerUri(header: string): vscode.Uri | undefined {
  return Object.hasOwn(headers, header) ? vscode.Uri.from({ scheme: SCHEME, path: `/${header}` }) : undefined;
}

export function rangeOf({ line, column, length }: Omit<Place, "file">): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, column - 1 + length);
}

/** None for a place in our library, or in a macro that an option defines. */
export function locationOf(host: WorkspaceHost, place: Place): vscode.Location | undefined {
  const uri = place.file.isBundled ? headerUri(place.file.path) : host.uriOf(place.file.path);
  return uri && new vscode.Location(uri, rangeOf(place));
}

export function declarationOf({ header, point, name }: ApiEntry): vscode.Location | undefined {
  const uri = headerUri(header);
  return uri && new vscode.Location(uri, rangeOf({ ...point, length: name.length }));
}
