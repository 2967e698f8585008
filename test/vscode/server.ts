// Starts code-server on the loopback address, with a profile of its own and the packaged extension installed.
import { execFile, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

const QUIET = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust", "--disable-proxy"];

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

const COMMANDS = {
  debug: "pintoscope.debug",
  run: "pintoscope.run",
  debugToDelivery: "pintoscope.debugToDelivery",
  newExample: "pintoscope.newExample",
  restart: "workbench.action.debug.restart",
  stepBack: "workbench.action.debug.stepBack",
  revert: "workbench.action.files.revert",
  saveAll: "workbench.action.files.saveAll",
};

/** Keys for the commands that tests use often, because the palette is slow. */
export const KEYS = Object.fromEntries(Object.keys(COMMANDS).map((name, index) => [name, `Control+Alt+F${index + 1}`]));

/** The program that the variable names, or else the first of the candidates that exists. */
export function findProgram(variable, candidates, advice) {
  const given = process.env[variable];
  const found = (given ? [given] : candidates).find((file) => fs.existsSync(file));
  if (found) return path.resolve(found);
  const problem = given ? `${variable} names ${given}, which does not exist` : `${variable} is not set`;
  throw new Error(`These tests need a real VS Code, but ${problem}. ${advice}`);
}

export function onPath(name) {
  return (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name));
}

export async function startServer(home, { settings, browserOnly }) {
  const program = findProgram(
    "CODE_SERVER",
    [...onPath("code-server"), "/opt/code-server/bin/code-server"],
    "Install code-server (`micromamba create -p DIR -c conda-forge code-server`) and set it to DIR/bin/code-server.",
  );
  const vsix = path.resolve("pintoscope.vsix");
  if (!fs.existsSync(vsix)) throw new Error("There is no pintoscope.vsix. `npm run package` makes it.");

  fs.mkdirSync(`${home}/data/User`, { recursive: true });
  fs.writeFileSync(`${home}/data/User/settings.json`, JSON.stringify({ ...SETTINGS, ...settings }));
  const bindings = Object.entries(COMMANDS).map(([name, command]) => ({
    key: KEYS[name].replace("Control", "ctrl"),
    command,
  }));
  fs.writeFileSync(`${home}/data/User/keybindings.json`, JSON.stringify(bindings));
  // The launcher takes the first node on PATH, and needs its own, which is newer than 20.
  const PATH = `${path.dirname(program)}${path.delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
  const places = ["--config", `${home}/config.yaml`, "--user-data-dir", `${home}/data`];
  places.push("--extensions-dir", `${home}/extensions`);
  await promisify(execFile)(program, [...places, "--install-extension", vsix], { env });
  if (browserOnly) keepOnlyBrowserEntry(`${home}/extensions`);

  const child = spawn(program, [...places, "--bind-addr", "127.0.0.1:0", "--auth", "none", ...QUIET], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const url = await addressOf(child);
  const stop = () => {
    process.off("exit", stop);
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
  };
  process.on("exit", stop);
  return { url, stop };
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (chunk) => {
      const found = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += chunk));
      if (found) resolve(found[1]);
    });
    server.on("exit", () => reject(new Error(`code-server ended early:\n${log}`)));
  });
}

/** An extension without a `main` can only be loaded in the browser's own extension host. */
function keepOnlyBrowserEntry(extensions) {
  const folder = fs.readdirSync(extensions).find((name) => name.startsWith("pintoscope."));
  const file = path.join(extensions, folder, "package.json");
  const { main, ...manifest } = JSON.parse(fs.readFileSync(file, "utf8"));
  fs.writeFileSync(file, JSON.stringify(manifest));
  fs.rmSync(path.join(extensions, folder, main));
}
