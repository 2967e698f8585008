// What a student does in the debugger, for the tests and the screenshots.

/** Waits until a line of the status bar's kind shows, such as `tick 4`. */
export function status(code, text) {
  return code.page.locator(".statusbar-item", { hasText: text }).waitFor();
}

/** Ticks or unticks a filter in the Breakpoints pane. */
export async function setFilter(code, label, isTicked) {
  if (!(await code.pane("Breakpoints").isVisible())) await code.command("View: Show Run and Debug");
  await code.row("Breakpoints", label).locator("input[type=checkbox], .monaco-checkbox").setChecked(isTicked);
}

export async function setCondition(code, label, condition) {
  const row = code.row("Breakpoints", label);
  await row.hover();
  await row.getByRole("button", { name: "Edit Condition" }).click();
  await code.pane("Breakpoints").locator(".monaco-inputbox input:focus").waitFor();
  await code.page.keyboard.press("Control+a");
  await code.page.keyboard.press("Backspace");
  await code.page.keyboard.type(`${condition}\n`);
}

export function clickToolbar(code, name) {
  return code.page.locator(".debug-toolbar").getByRole("button", { name }).click();
}

export async function stopDebugging(code) {
  const toolbar = code.page.locator(".debug-toolbar");
  // There may be several sessions, and each key stops one.
  while (await toolbar.isVisible()) {
    await code.page.keyboard.press("Shift+F5");
    await toolbar.waitFor({ state: "hidden", timeout: 1000 }).catch(() => undefined);
  }
}

/** A view's rows as one text, in which a sentence over several rows reads as a whole. The marks of change are CSS. */
export async function viewText(code, view) {
  return (await code.rows(view)).join(" ");
}
