/** An extension cannot learn how wide its views are, so the user says where sentences should wrap. */

import * as vscode from "vscode";
import { DEFAULT_WRAP_COLUMN } from "./contributions";

const WIDTHS = { Narrow: 22, Usual: DEFAULT_WRAP_COLUMN, Wide: 60, "Very wide": 120 };

export function wrapColumn(): number {
  return vscode.workspace.getConfiguration("pintoscope.views").get("wrapColumn", DEFAULT_WRAP_COLUMN);
}

export async function chooseWrapColumn(): Promise<void> {
  const items = Object.entries(WIDTHS).map(([label, column]) => ({
    label,
    description: `${column} characters`,
    column,
  }));
  const chosen = await vscode.window.showQuickPick(items, { placeHolder: "How wide is the side bar?" });
  if (chosen) await vscode.workspace.getConfiguration("pintoscope.views").update("wrapColumn", chosen.column, true);
}
