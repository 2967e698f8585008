/** Shows rows in a tree view. Labels and tooltips are given as strings, which the editor never reads as markup. */

import * as vscode from "vscode";
import { layOut, type Level, type PlacedRow } from "./trees/layout";
import type { Row } from "./trees/row";
import { wrapColumn } from "./wrap-column";

/** A tree item is coloured and badged only by way of a URI. */
const SCHEME = "pintoscope-row";

const DECORATIONS: Readonly<Record<string, vscode.FileDecoration>> = {
  "/changed": {
    badge: "●",
    tooltip: "changed since the last stop",
    color: new vscode.ThemeColor("list.highlightForeground"),
  },
  "/dimmed": { color: new vscode.ThemeColor("descriptionForeground") },
  "/changed/dimmed": {
    badge: "●",
    tooltip: "changed since the last stop",
    color: new vscode.ThemeColor("descriptionForeground"),
  },
};

export function decorateRows(): vscode.Disposable {
  return vscode.window.registerFileDecorationProvider({
    provideFileDecoration: ({ scheme, path }) => (scheme === SCHEME ? DECORATIONS[path] : undefined),
  });
}

export class RowTree implements vscode.TreeDataProvider<PlacedRow>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: vscode.TreeView<PlacedRow>;
  private top: Omit<Level, "width"> | undefined;

  constructor(id: string) {
    this.view = vscode.window.createTreeView(id, { treeDataProvider: this, showCollapseAll: true });
  }

  /** Beside the view's title. */
  set note(text: string | undefined) {
    if (this.view.description !== text) this.view.description = text;
  }

  show(rows: readonly Row[]): void {
    this.top = { id: "", rows, earlier: this.top?.rows };
    this.redraw();
  }

  redraw(): void {
    this.changes.fire();
  }

  clear(): void {
    this.top = undefined;
    this.redraw();
  }

  getChildren(parent?: PlacedRow): PlacedRow[] {
    const level = parent ? parent.below : this.top && { ...this.top, width: wrapColumn() };
    return level ? layOut(level) : [];
  }

  getTreeItem(row: PlacedRow): vscode.TreeItem {
    const { id, label, description, icon, at } = row;
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const path = `${row.isChanged ? "/changed" : ""}${row.isDimmed ? "/dimmed" : ""}`;
    const tooltip = row.tooltip ?? [label, description].filter(Boolean).join(" ");
    return {
      // VS Code remembers an id that had no children as collapsed. So a row that fills gets a new id, and opens.
      id: row.below ? `${id}/` : id,
      label,
      description,
      tooltip,
      iconPath: icon && new vscode.ThemeIcon(icon.id, icon.colour ? new vscode.ThemeColor(icon.colour) : undefined),
      // With a URI and no icon of its own, a row would get a file's icon.
      resourceUri: icon && path ? vscode.Uri.from({ scheme: SCHEME, path }) : undefined,
      collapsibleState: !row.below ? None : row.isOpen ? Expanded : Collapsed,
      contextValue: row.receiver === undefined ? undefined : "receiver",
      command: at && { command: "pintoscope.showLine", title: "Show Line", arguments: [at] },
    };
  }

  dispose(): void {
    this.view.dispose();
    this.changes.dispose();
  }
}
