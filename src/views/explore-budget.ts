import * as vscode from "vscode";
import { DEFAULT_BUDGET } from "../explore/settings";

/** The seconds that one search may take, by the user's setting. */
export function exploreBudget(): number {
  const setting = vscode.workspace.getConfiguration("pintoscope.explore").get<unknown>("budget");
  return typeof setting === "number" && setting > 0 ? setting : DEFAULT_BUDGET;
}
