import type * as vscode from "vscode";
import { perlRunner } from "./host/node/perl";
import { activateViews } from "./views/activate";
import { activateTesting } from "./views/testing";

export function activate(context: vscode.ExtensionContext): void {
  activateViews(context);
  activateTesting(context, perlRunner());
}
