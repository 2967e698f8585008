// Makes the pictures in docs/images. Given a folder, it also makes them there in other themes and a narrow side bar.
import fs from "node:fs";
import { setFilter, status, stopDebugging } from "./debugging";
import { openVSCode } from "./driver";

const OTHER_THEMES = { light: "Light Modern", contrast: "Dark High Contrast" };
const [reviewFolder] = process.argv.slice(2);

const code = await openVSCode({
  folder: "examples",
  files: { "story.c": fs.readFileSync("test/vscode/programs/story.c", "utf8") },
  viewport: { width: 1440, height: 1080 },
  settings: {
    "workbench.colorTheme": "Dark Modern",
    "breadcrumbs.enabled": false,
    "editor.fontSize": 13,
    "editor.stickyScroll.enabled": false,
  },
});
const { page } = code;

/** Takes the picture once two in a row are the same. */
async function shoot(path) {
  await page.mouse.move(0, 0);
  let last = Buffer.alloc(0);
  for (let tries = 0; tries < 20; tries++) {
    await page.waitForTimeout(400);
    const picture = await page.screenshot({ path, animations: "disabled" });
    if (picture.equals(last)) return;
    last = picture;
  }
}

async function setTheme(name) {
  await code.command("Preferences: Color Theme");
  await code.quickInput.getByPlaceholder("Select Color Theme").fill(name);
  await code.choose(name);
}

async function resizeSideBar(width) {
  const box = await page.locator(".part.auxiliarybar").boundingBox();
  await page.mouse.move(box.x, 400);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - width, 400, { steps: 4 });
  await page.mouse.up();
}

try {
  await code.open("story.c");
  await setFilter(code, "Signal delivery", true);
  await page.keyboard.press("F5");
  await code.row("Signals", "SIG_KILL arrives").waitFor();
  await code.command("Show Timeline");
  await code.webview().locator("canvas").first().waitFor();
  await shoot("docs/images/delivery.png");
  await stopDebugging(code);

  await code.command("View: Close All Editors");
  await code.open("deadlock.c");
  await page.keyboard.press("F5");
  await status(code, "stopped by a fault");
  await shoot("docs/images/deadlock.png");

  if (reviewFolder) {
    await page.keyboard.press("Shift+F4");
    for (const [name, theme] of Object.entries(OTHER_THEMES)) {
      await setTheme(theme);
      await shoot(`${reviewFolder}/${name}.png`);
    }
    await resizeSideBar(220);
    await code.command("Fit Sentences");
    await code.choose("Narrow");
    await shoot(`${reviewFolder}/narrow.png`);
  }
} finally {
  await code.close();
}
