// Makes the pictures in docs/images. Given a folder, it also makes them there in other themes and a narrow side bar.
import fs from "node:fs";
import { setFilter, status } from "./debugging";
import { openVSCode } from "./driver";

const OTHER_THEMES = { light: "Light Modern", contrast: "Dark High Contrast" };
const [reviewFolder] = process.argv.slice(2);

const LOOK = {
  viewport: { width: 1440, height: 1000 },
  settings: {
    "workbench.colorTheme": "Dark Modern",
    "breadcrumbs.enabled": false,
    "debug.toolBarLocation": "commandCenter",
    "editor.fontSize": 13,
    "editor.stickyScroll.enabled": false,
  },
};

async function inWindow(options, act) {
  const code = await openVSCode({ ...LOOK, ...options });
  try {
    await act(code);
  } finally {
    await code.close();
  }
}

/** Takes the picture once two in a row are the same. */
async function shoot({ page }, path) {
  await page.mouse.move(0, 0);
  let last = Buffer.alloc(0);
  for (let tries = 0; tries < 20; tries++) {
    await page.waitForTimeout(600);
    const picture = await page.screenshot({ path, animations: "disabled" });
    if (picture.equals(last)) return;
    last = picture;
  }
}

async function resizeSideBar({ page }, width) {
  const box = await page.locator(".part.auxiliarybar").boundingBox();
  await page.mouse.move(box.x, 400);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - width, 400, { steps: 4 });
  await page.mouse.up();
}

async function shootForReview(code) {
  for (const [name, theme] of Object.entries(OTHER_THEMES)) {
    await code.command("Preferences: Color Theme");
    await code.quickInput.getByPlaceholder("Select Color Theme").fill(theme);
    await code.choose(theme);
    await shoot(code, `${reviewFolder}/${name}.png`);
  }
  await resizeSideBar(code, 220);
  await code.command("Fit Sentences");
  await code.choose("Narrow");
  await shoot(code, `${reviewFolder}/narrow.png`);
}

await inWindow({ files: { "story.c": fs.readFileSync("test/vscode/programs/story.c", "utf8") } }, async (code) => {
  await code.open("story.c");
  await setFilter(code, "Signal delivery", true);
  await code.page.keyboard.press("F5");
  await code.row("Signals", "SIG_KILL arrives").waitFor();
  await code.command("Show Timeline");
  await code.webview().locator("canvas").first().waitFor();
  await shoot(code, "docs/images/delivery.png");
  if (reviewFolder) await shootForReview(code);
});

const threadC = fs.readFileSync("test/board/kernel/threads/thread.c", "utf8");
const withMistake = { "threads/thread.c": threadC.replace("DONATION_DEPTH 12", "DONATION_DEPTH 1") };

await inWindow({ folder: "test/board/kernel", files: withMistake }, async (code) => {
  await code.open("threads/synch.c");
  await status(code, "F5: choose a test");
  await code.command("View: Show Run and Debug");
  await code.command("Debug at the First Broken Rule");
  await code.quickInput.getByPlaceholder("Which test should run").fill("priority-nested");
  await code.choose("priority-nested");
  await status(code, "priority-nested · tick");
  await code.page.locator(".repl .monaco-list-row", { hasText: "warning P4" }).waitFor();
  await shoot(code, "docs/images/broken-rule.png");
});
