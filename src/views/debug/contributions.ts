import { toJSONSchema } from "zod/mini";
import { DEBUG_TYPE, LAUNCH_ATTRIBUTES } from "../../adapter/protocol";
import { DEFAULTS, OPTION_HELP, OPTION_NAMES, schemaOf, type OptionName } from "../../run/options";

/** What fits in a side bar of the editor's default width. */
export const DEFAULT_WRAP_COLUMN = 36;

const DEBUGGING = `debugType == '${DEBUG_TYPE}'`;
/** Unlike the editor's own `debugState`, this stays true during a short move. */
const STOPPED = `${DEBUGGING} && pintoscope.run && pintoscope.run != 'running'`;
const IN_TEST = "(pintoscope.isPintosFile && resourceLangId == c || pintoscope.isKernelFile)";

/** The commands that move or change a stopped run. */
const STEPS = [
  { command: "pintoscope.stepTickBack", title: "Step Tick Back", icon: "$(history)", key: "shift+f7" },
  { command: "pintoscope.stepTick", title: "Step Tick", icon: "$(watch)", key: "f7" },
  { command: "pintoscope.nextSwitch", title: "Next Context Switch", icon: "$(arrow-swap)", key: "f4" },
  { command: "pintoscope.nextDelivery", title: "Next Signal Delivery", icon: "$(zap)", key: "f8" },
  { command: "pintoscope.previousSwitch", title: "Previous Context Switch", icon: "$(arrow-left)", key: "shift+f4" },
  { command: "pintoscope.previousDelivery", title: "Previous Signal Delivery", icon: "$(arrow-left)", key: "shift+f8" },
  { command: "pintoscope.goToTick", title: "Go to Tick…", icon: "$(milestone)", key: "ctrl+k g", mac: "cmd+k g" },
  { command: "pintoscope.sendSignal", title: "Send Signal…", icon: "$(send)", key: "ctrl+k u", mac: "cmd+k u" },
];
const TOOLBAR_BUTTONS = 4;

const STARTS = [
  { command: "pintoscope.debug", title: "Debug Pintos Test", icon: "$(debug-alt)" },
  { command: "pintoscope.run", title: "Run Pintos Test", icon: "$(play)" },
  { command: "pintoscope.debugToDelivery", title: "Debug to the First Signal Delivery", icon: "$(zap)" },
  { command: "pintoscope.debugToBrokenRule", title: "Debug at the First Broken Rule", icon: "$(warning)" },
];

const TOGGLE_HEX = { command: "pintoscope.toggleHex", title: "Toggle Hexadecimal Values", icon: "$(symbol-numeric)" };

const CHOOSE_TEST = { command: "pintoscope.chooseTest", title: "Choose the Test for Your Kernel…" };
const FIT = { command: "pintoscope.fitSentences", title: "Fit Sentences to the Side Bar…", icon: "$(word-wrap)" };

const VIEWS = [
  {
    id: "pintoscope.threads",
    name: "Threads",
    icon: "$(type-hierarchy-sub)",
    initialSize: 12,
    idle: "Open a Pintos test, or a file of your kernel, and press F5. At each stop, every thread shows here with its PCB.",
    start: "[Debug This Test](command:pintoscope.debug)",
  },
  {
    id: "pintoscope.signals",
    name: "Signals",
    icon: "$(zap)",
    initialSize: 7,
    hiddenBy: "hidesSignals",
    idle: "Tick “Signal delivery” under Breakpoints to stop before each handler.",
    start: "[Debug to the First Delivery](command:pintoscope.debugToDelivery)",
    empty: "No signal has been sent so far.\n[Run to the Next Delivery](command:pintoscope.nextDelivery)",
    ended: "This run sent no signal.",
  },
  {
    id: "pintoscope.scheduler",
    name: "Scheduler",
    icon: "$(watch)",
    initialSize: 9,
    idle: "Debug a test to see who runs, who is next, and why.",
  },
  {
    id: "pintoscope.synchronisation",
    name: "Synchronisation",
    icon: "$(lock)",
    initialSize: 5,
    hiddenBy: "hidesSynchronisation",
    idle: "Debug a test to see its semaphores, locks and conditions.",
    empty: "No semaphore, lock or condition is alive. Step past a sema_init, lock_init or cond_init to see one.",
    ended: "No semaphore, lock or condition is left. Go back to see those that the run used.",
  },
];

function welcomesOf({ id: view, idle, start, empty, ended }: (typeof VIEWS)[number]): object[] {
  return [
    { view, when: "!pintoscope.run", contents: idle },
    ...(start ? [{ view, when: `!pintoscope.run && ${IN_TEST}`, contents: start }] : []),
    { view, when: "pintoscope.run == 'running'", contents: "The test is running. Pause it (F6) to look inside." },
    ...(empty ? [{ view, when: "pintoscope.run == 'stopped'", contents: empty }] : []),
    ...(ended ? [{ view, when: "pintoscope.run == 'ended'", contents: ended }] : []),
  ];
}

function attributeOf(name: OptionName): object {
  const { $schema, ...schema } = toJSONSchema(schemaOf(name));
  const defaults: Partial<Record<OptionName, unknown>> = DEFAULTS;
  return { ...schema, default: defaults[name], description: OPTION_HELP[name].description };
}

function snippet(label: string, description: string, attributes: object): object {
  const body = { type: DEBUG_TYPE, request: "launch", name: label, program: '^"\\${file}"', ...attributes };
  return { label: `Pintoscope: ${label}`, description, body };
}

const pintosDebugger = {
  type: DEBUG_TYPE,
  label: "Pintoscope",
  // VS Code takes a `.h` file for C++.
  languages: ["c", "cpp"],
  when: "pintoscope.isPintosFile || !pintoscope.standsAside",
  configurationAttributes: {
    launch: {
      required: ["program"],
      properties: {
        ...LAUNCH_ATTRIBUTES,
        program: { ...LAUNCH_ATTRIBUTES.program, default: "${file}" },
        ...Object.fromEntries(OPTION_NAMES.map((name) => [name, attributeOf(name)])),
      },
    },
  },
  initialConfigurations: [{ type: DEBUG_TYPE, request: "launch", name: "Debug the open test", program: "${file}" }],
  configurationSnippets: [
    snippet("Debug the open test", "The Pintos test in the active editor.", {}),
    snippet("Debug one test", "One test of a file that may hold several.", {
      program: '^"\\${workspaceFolder}/${1:alarm-wait}.c"',
      entry: "${2:alarm-single}",
    }),
    snippet("Debug under another scheduler", "The open test, under a scheduler of your choice.", {
      scheduler: "${1|priority,mlfqs,round-robin|}",
    }),
    snippet("Debug your own kernel", "One test, on the kernel of the Pintos tree that holds it.", {
      program: '^"\\${workspaceFolder}/${1:src/tests/threads/alarm-wait}.c"',
      kernel: "own",
    }),
    snippet("Replay a schedule", "The open test, under a schedule that explore has saved.", {
      schedule: '^"\\${workspaceFolder}/${1:schedule.json}"',
    }),
  ],
};

const titleButton = (command: string, view: string, place: number, more = ""): object => ({
  command: `pintoscope.${command}`,
  when: `view == pintoscope.${view} && ${DEBUGGING}${more}`,
  group: `navigation@${place}`,
});

export const contributions = {
  breakpoints: [{ language: "c" }, { language: "cpp", when: "pintoscope.isKernelFile" }],
  debuggers: [pintosDebugger],
  commands: [
    ...STARTS,
    ...STEPS.map(({ command, title, icon }) => ({ command, title, icon, enablement: STOPPED })),
    TOGGLE_HEX,
    FIT,
    CHOOSE_TEST,
  ].map((command) => ({ ...command, category: "Pintoscope" })),
  keybindings: [
    ...STEPS.map(({ command, key, mac }) => ({ command, key, mac, when: STOPPED })),
    { command: "editor.debug.action.runToCursor", key: "ctrl+f10", when: `${STOPPED} && editorTextFocus` },
    { command: "pintoscope.afterListing", args: "start", key: "f5", when: "pintoscope.isListingFilters" },
    { command: "pintoscope.afterListing", args: "run", key: "ctrl+f5", when: "pintoscope.isListingFilters" },
  ],
  menus: {
    commandPalette: [
      ...STARTS.map(({ command }) => ({ command, when: "resourceLangId == c || pintoscope.isKernelFile" })),
      { command: CHOOSE_TEST.command, when: "pintoscope.isKernelFile" },
      ...[TOGGLE_HEX, FIT].map(({ command }) => ({ command, when: DEBUGGING })),
    ],
    "editor/title/run": STARTS.slice(0, 2).map(({ command }, index) => ({
      command,
      when: IN_TEST,
      group: `navigation@${index + 1}`,
    })),
    "debug/toolBar": STEPS.slice(0, TOOLBAR_BUTTONS).map(({ command }, index) => ({
      command,
      when: DEBUGGING,
      group: `navigation@${index + 101}`,
    })),
    "debug/variables/context": [{ command: TOGGLE_HEX.command, when: DEBUGGING, group: "1_view" }],
    "view/title": [
      titleButton("showTimeline", "threads", 1),
      titleButton("fitSentences", "threads", 2),
      titleButton("sendSignal", "signals", 1, " && !pintoscope.runsOwnKernel"),
      titleButton("goToTick", "scheduler", 1),
      {
        command: TOGGLE_HEX.command,
        when: `view == workbench.debug.variablesView && ${DEBUGGING}`,
        group: "navigation",
      },
    ],
    "view/item/context": ["inline", "navigation"].map((group) => ({
      command: "pintoscope.sendSignal",
      when: "view == pintoscope.threads && viewItem == receiver",
      group,
    })),
  },
  viewsContainers: { secondarySidebar: [{ id: "pintoscope", title: "Pintos Kernel", icon: "$(chip)" }] },
  views: {
    pintoscope: VIEWS.map(({ id, name, icon, initialSize, hiddenBy }) => ({
      id,
      name,
      icon,
      initialSize,
      when: hiddenBy ? `pintoscope.isInUse && !pintoscope.${hiddenBy}` : "pintoscope.isInUse",
    })),
  },
  viewsWelcome: VIEWS.flatMap(welcomesOf),
  configuration: {
    title: "Pintoscope",
    properties: {
      "pintoscope.debug.justMyCode": LAUNCH_ATTRIBUTES.justMyCode,
      "pintoscope.views.wrapColumn": {
        type: "integer",
        default: DEFAULT_WRAP_COLUMN,
        minimum: 16,
        description:
          "The most characters in one row of a sentence in the kernel's views. Raise it for a wide side bar.",
      },
      "pintoscope.views.markThreads": {
        type: "boolean",
        default: true,
        description: "At a stop, write each thread's name beside the line where it stands.",
      },
    },
  },
};
