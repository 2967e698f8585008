// Opens the packaged extension in a real VS Code (code-server, in Chromium) and drives it as a user would.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import { findProgram, onPath, startServer } from "./server";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** In milliseconds. VS Code can show a stop's line some 420 ms late, which would hide a file opened in the meantime. */
const STOP_SHOWN_WITHIN = 800;

export const openWindows = new Set();

export function launchChromium() {
  const executablePath = findProgram(
    "CHROMIUM",
    ["/usr/bin/chromium", ...onPath("chromium"), ...onPath("google-chrome")],
    "Install Chromium (`apt-get install chromium`), or set it to the program of another Chrome.",
  );
  return chromium.launch({ executablePath, args: QUIET });
}

/**
 * The workspace is a new folder, `code.folder`, with a copy of `folder` and then `files` (texts by relative path).
 * With `browserOnly` the extension runs in the browser's extension host. `close` stops and removes everything.
 */
export async function openVSCode({ folder, files = {}, settings = {}, browserOnly = false, viewport } = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "pintoscope-vscode-"));
  let server, browser, window;
  const close = async () => {
    openWindows.delete(window);
    await browser?.close();
    server?.stop();
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const workspace = makeWorkspace(path.join(home, "pintos tests"), folder, files);
    browser = await launchChromium();
    server = await startServer(home, { settings, browserOnly });
    const context = await browser.newContext({ viewport: viewport ?? { width: 1440, height: 900 } });
    context.setDefaultTimeout(30_000);
    const isOutside = (url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1";
    await context.route(isOutside, (route) => route.abort());
    const page = await context.newPage();
    await page.goto(`${server.url}/?folder=${encodeURIComponent(workspace)}`, { timeout: 90_000 });
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 90_000 });
    window = new VSCode(page, workspace, close);
    openWindows.add(window);
    return window;
  } catch (error) {
    await close();
    throw error;
  }
}

function makeWorkspace(workspace, folder, files) {
  fs.mkdirSync(workspace);
  if (folder) fs.cpSync(folder, workspace, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(workspace, name)), { recursive: true });
    fs.writeFileSync(path.join(workspace, name), text);
  }
  return workspace;
}

/** What reads the window does not wait: use it with `expect.poll`. */
class VSCode {
  constructor(page, folder, close) {
    this.page = page;
    this.folder = folder;
    this.close = close;
  }

  /** If a run is open, lets VS Code show the line of its latest stop. */
  async waitForStopLine() {
    if (await this.page.locator(".debug-toolbar").isVisible()) await this.page.waitForTimeout(STOP_SHOWN_WITHIN);
  }

  /** Opens a file of the workspace by its name. */
  async open(file, { timeout } = {}) {
    await this.waitForStopLine();
    await this.pick("", file);
    // The tab shows before the editor has its text, and keys that are pressed in between are lost.
    const name = encodeURIComponent(path.basename(file));
    await this.page.locator(`.editor-group-container.active .monaco-editor[data-uri$="/${name}"]`).waitFor({ timeout });
  }

  /** Runs a command from the palette, by its title. */
  command(title) {
    return this.pick(">", title);
  }

  /** Commands appear only once extensions have loaded, and files once they are indexed, so it tries again. */
  async pick(prefix, text) {
    const label = prefix === "" ? path.basename(text) : text;
    for (let attempt = 1; ; attempt++) {
      try {
        await this.page.keyboard.press("F1");
        await this.quickInput.locator("input[type=text]").fill(prefix + text, { timeout: 5000 });
        const rows = this.quickInput.locator(".monaco-list-row", { hasText: label });
        await rows.first().waitFor({ timeout: 5000 });
        const exact = rows.filter({ has: this.page.getByText(label, { exact: true }) });
        return await ((await exact.count()) > 0 ? exact : rows).first().click({ timeout: 5000 });
      } catch (error) {
        if (attempt === 8) throw error;
        await this.page.keyboard.press("Escape");
      }
    }
  }

  async goToLine(line) {
    await this.page.keyboard.press("F1");
    await this.quickInput.locator("input[type=text]").fill(`:${line}`);
    await this.quickInput.locator(".monaco-list-row", { hasText: /go to line|type a line/i }).waitFor();
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.press("Escape");
  }

  /** The lines on the screen of the active editor, without any space or note of the debugger's. */
  editorText() {
    return this.page.locator(".editor-instance .view-line").evaluateAll((lines) =>
      lines
        .toSorted((a, b) => a.offsetTop - b.offsetTop)
        .flatMap((line) => [...line.querySelectorAll("span > span:not([class*=debug-inline])")])
        .map((span) => span.textContent.replace(/[^!-~]+/g, ""))
        .join(""),
    );
  }

  get quickInput() {
    return this.page.locator(".quick-input-widget");
  }

  /** Takes an item of the quick pick that is open. */
  choose(text) {
    return this.quickInput.locator(".monaco-list-row", { hasText: text }).first().click();
  }

  /** Ctrl-clicks a link in an editor. The key makes the editor redraw the link, so the click goes to its place. */
  async followLink(link) {
    const { keyboard, mouse } = this.page;
    await link.hover();
    await keyboard.down("Control");
    try {
      await mouse.down();
      await mouse.up();
    } finally {
      await keyboard.up("Control");
    }
  }

  /** A view, by the start of its title. */
  pane(title) {
    const header = this.page.locator(".pane-header .title", { hasText: new RegExp(`^${title}`, "i") });
    return this.page.locator(".pane:visible", { has: header });
  }

  row(view, text) {
    return this.pane(view).locator(".monaco-list-row", { hasText: text }).first();
  }

  /** The texts of a view's rows that are on the screen, from the top, each on one line. */
  rows(view) {
    return textsOf(this.pane(view).locator(".monaco-list-row"));
  }

  /** The lines of the Debug Console that are on the screen. */
  console() {
    return textsOf(this.page.locator(".repl .monaco-list-row"));
  }

  async statusBar() {
    return (await this.page.locator(".statusbar").innerText()).replace(/\s+/g, " ");
  }

  /** The texts of the notifications and dialogs that are open. */
  messages() {
    return this.page.locator(".notification-list-item-message, .dialog-message-container").allInnerTexts();
  }

  webview() {
    return this.page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  }
}

/** A list reuses its elements, so their order in the page says nothing. */
function textsOf(rows) {
  return rows.evaluateAll((elements) =>
    elements
      .toSorted((a, b) => a.dataset.index - b.dataset.index)
      .map((element) => {
        // Only a margin parts a label from its description.
        const name = element.querySelector(".monaco-icon-name-container")?.textContent ?? "";
        return element.innerText
          .replace(name, () => `${name} `)
          .replace(/\s+/g, " ")
          .trim();
      }),
  );
}
