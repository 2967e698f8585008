// A user who does everyday things in any order. After each, the window must agree with itself.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { KEYS } from "./server";

/** The same seed gives the same choices, though which of them are possible depends on how fast the editor is. */
function chooser(seed) {
  let state = seed;
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}

function succeeds(promise) {
  return promise.then(
    () => true,
    () => false,
  );
}

const TYPED = ["/* a note */\n", "\n\n", "static int spare;\n", "oops\n"];
const MOVES = ["F10", "F11", "Shift+F11", "F7", "Shift+F7", "F4", "Shift+F4", "F8", "Shift+F8"];

/** `files` are the C files to play with, relative to the workspace. `launch` gives a launch's attributes for one. */
export class RandomUser {
  done = [];

  constructor(code, { seed, files, launch = (_file) => ({}) }) {
    this.code = code;
    this.files = files;
    this.launch = launch;
    this.choose = chooser(seed);
    this.originals = new Map(files.map((file) => [file, fs.readFileSync(this.pathOf(file))]));
  }

  async play(count) {
    const actions = Object.entries(this.actions());
    const weighted = actions.flatMap(([name, [weight, act]]) => Array(weight).fill([name, act]));
    await this.open();
    for (let turn = 0; turn < count; turn++) {
      const [name, act] = this.choose(weighted);
      this.done.push(name);
      try {
        await act();
        await this.expectAnswer();
        await expect.poll(() => this.disagreement()).toBeUndefined();
      } catch (error) {
        throw new Error(`action ${turn + 1} failed, after: ${this.done.slice(-15).join(", ")}`, { cause: error });
      }
    }
  }

  /** Each has its weight. */
  actions() {
    const { code, choose } = this;
    const press = (key) => code.page.keyboard.press(key);
    const inEditor = (act) => async () => {
      await ((await code.page.locator(".tab.active").isVisible()) ? press("Control+1") : this.open());
      await act();
    };
    const inSession = (act) => async () => ((await this.hasSession()) ? act() : this.start(KEYS.debug));
    return {
      open: [3, () => this.open()],
      type: [2, inEditor(() => this.type(choose(TYPED)))],
      undo: [2, inEditor(() => press(KEYS.revert))],
      save: [2, inEditor(() => press("Control+s"))],
      breakpoint: [2, inEditor(() => this.toggleBreakpoint())],
      rename: [1, () => this.withoutFile((file) => fs.renameSync(file, `${file}.old`))],
      delete: [1, () => this.withoutFile((file) => fs.rmSync(file))],
      setting: [1, () => this.writeSettings()],
      launch: [1, () => this.writeLaunch()],
      debug: [3, inEditor(() => this.start(KEYS.debug))],
      run: [1, inEditor(() => this.start(KEYS.run))],
      delivery: [2, inEditor(() => this.start(KEYS.debugToDelivery))],
      F5: [2, inEditor(() => this.start("F5"))],
      restart: [2, inSession(() => press(KEYS.restart))],
      step: [7, inSession(() => this.move(choose(MOVES)))],
      back: [1, inSession(() => press(KEYS.stepBack))],
      stop: [2, inSession(() => press("Shift+F5"))],
    };
  }

  pathOf(file) {
    return path.join(this.code.folder, file);
  }

  /** An earlier start may stop only now, and show its own file over this one. The user then opens it again. */
  async open() {
    const file = this.choose(this.files);
    await expect.poll(() => succeeds(this.code.open(file, { timeout: 3000 }))).toBe(true);
  }

  async type(text) {
    await this.code.page.keyboard.press("Control+Home");
    await this.code.page.keyboard.insertText(text);
  }

  async toggleBreakpoint() {
    await this.code.goToLine(this.choose([12, 15, 20, 24, 28]));
    await this.code.page.keyboard.press("F9");
  }

  /** F11 outside a session is the browser's, so a move is made only in one that has stopped. */
  async move(key) {
    if (/ · tick /.test(await this.code.statusBar())) await this.code.page.keyboard.press(key);
  }

  /** It answers the questions that a start may ask: which test, and which kernel. */
  async start(key) {
    const { page, quickInput } = this.code;
    await page.keyboard.press(key);
    const question = quickInput.getByPlaceholder(/Which test|On which kernel/);
    if (await succeeds(question.waitFor({ timeout: 700 }))) await page.keyboard.press("Enter");
  }

  /** The file is gone for one check, and then comes back as it first was. */
  async withoutFile(remove) {
    const file = this.choose(this.files);
    await this.code.page.keyboard.press(KEYS.saveAll);
    await expect.poll(() => this.code.page.locator(".tab.dirty").count()).toBe(0);
    remove(this.pathOf(file));
    await this.expectAnswer();
    fs.writeFileSync(this.pathOf(file), this.originals.get(file));
  }

  write(name, content) {
    fs.mkdirSync(this.pathOf(".vscode"), { recursive: true });
    if (content) fs.writeFileSync(this.pathOf(`.vscode/${name}`), JSON.stringify(content));
    else fs.rmSync(this.pathOf(`.vscode/${name}`), { force: true });
  }

  writeSettings() {
    this.write("settings.json", {
      "pintoscope.editor.errorsAsYouType": this.choose([true, false]),
      "pintoscope.editor.lenses": this.choose([true, false]),
      "pintoscope.views.markThreads": this.choose([true, false]),
      "pintoscope.views.wrapColumn": this.choose([20, 36, 80]),
    });
  }

  writeLaunch() {
    const file = this.choose(this.files);
    const launch = { type: "pintos", request: "launch", name: "mine", program: "${file}", ...this.launch(file) };
    const changes = this.choose([undefined, {}, { stopOnEntry: true }, { defines: ["SPARE=1"] }, { seed: 3 }]);
    this.write("launch.json", changes && { configurations: [{ ...launch, ...changes }] });
  }

  hasSession() {
    return this.code.page.locator(".debug-toolbar").isVisible();
  }

  /** Only the extension host can open this list. A question or a report of a late start may push it away. */
  async expectAnswer() {
    const { page, quickInput } = this.code;
    const examples = quickInput.locator(".monaco-list-row:visible", { hasText: "sig-chld" });
    const opens = async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press(KEYS.newExample);
      return succeeds(examples.first().waitFor({ timeout: 3000 }));
    };
    const closes = async () => {
      await page.keyboard.press("Escape");
      return succeeds(quickInput.waitFor({ state: "hidden", timeout: 3000 }));
    };
    await expect.poll(opens).toBe(true);
    await expect.poll(closes).toBe(true);
  }

  /** What is wrong in the window, if anything. */
  async disagreement() {
    const { code } = this;
    const bar = await code.statusBar();
    const [, name] = /(\S+) · (?:tick \d+|running)/.exec(bar) ?? [];
    const lines = await code.console();
    const fault = [...(await code.messages()), ...lines].find((text) =>
      /internal error|TypeError|undefined/.test(text),
    );
    if (fault) return fault;
    if (!(await this.hasSession())) return name && `no session is active, but the status bar says ${bar}`;
    if (!name) return `a session is active, but the status bar says ${bar}`;
    const threads = code.pane("Threads").locator(".pane-header");
    const title = (await threads.isVisible()) ? await threads.textContent() : name;
    if (!title.includes(name)) return `the status bar shows ${name}, but Threads shows ${title}`;
    const other = lines.find((line) => /^\([\w-]+\) /.test(line) && !line.startsWith(`(${name})`));
    return other && `the status bar shows ${name}, but the console has "${other}"`;
  }
}
