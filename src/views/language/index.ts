import type * as vscode from "vscode";
import { offerCompletions } from "./completion";
import { registerLookups } from "./lookup";
import { trackPintosDocuments } from "./detect";
import { registerGetStarted } from "./get-started";
import { serveHeaders } from "./headers";
import { showLenses } from "./lenses";
import { LiveErrors } from "./live-errors";
import { registerNewExample } from "./new-example";
import { offerFixes } from "./problems";

export function activateLanguage(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    trackPintosDocuments(),
    new LiveErrors(),
    offerFixes(),
    showLenses(),
    registerLookups(),
    offerCompletions(),
    serveHeaders(),
    registerNewExample(context),
    registerGetStarted(context.extension.id),
  );
}
