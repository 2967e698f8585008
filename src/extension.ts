import type * as vscode from "vscode";
import { writeWholeFile } from "./host/node/output-file";
import { perlRunner } from "./host/node/perl";
import { realPath } from "./host/node/real-path";
import { activateViews } from "./views/activate";
import { activateTesting } from "./views/testing";
import { useDiskWriter } from "./views/write-file";

export function activate(context: vscode.ExtensionContext): void {
  useDiskWriter(writeWholeFile);
  activateViews(context, realPath);
  activateTesting(context, perlRunner());
}
