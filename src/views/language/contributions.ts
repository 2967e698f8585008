export const WALKTHROUGH_ID = "getStarted";

const button = (title: string, command: string, ...args: string[]): string =>
  `[${title}](command:pintoscope.${command}${args.length > 0 ? `?${encodeURIComponent(JSON.stringify(args))}` : ""})`;

const OPEN_THREAD_C = `[Open thread.c](command:workbench.action.quickOpen?${encodeURIComponent('["threads/thread.c"]')})`;

const STEPS = [
  {
    id: "kernel",
    title: "Debug your kernel",
    description: `Open the folder of your Pintos tree, and in it thread.c or signal.c. Press F5 and choose a test: your own kernel boots, and stops at your breakpoints.\n${OPEN_THREAD_C}`,
    completionEvents: ["onContext:pintoscope.runsOwnKernel"],
  },
  {
    id: "rule",
    title: "Find why a test fails",
    description: `Run your tests in the Testing view. On one that fails, choose **Debug at the First Broken Rule**.\n[Open the Testing View](command:workbench.view.testing.focus)`,
    completionEvents: ["onCommand:pintoscope.debugToBrokenRule"],
  },
  {
    id: "example",
    title: "Learn the signals",
    description: `The reference kernel has right signals, and needs no tree. In this test a worker sends SIG_USER to main.\n${button("Open sig-user.c", "newExample", "sig-user")}`,
    completionEvents: ["onCommand:pintoscope.newExample"],
  },
  {
    id: "delivery",
    title: "Stop at a signal's delivery",
    description: `The run stops just before the handler. The Pintos Kernel views then show each PCB, its mask and its pending signals.\n${button("Debug to the First Delivery", "debugToDelivery")}`,
    completionEvents: ["onContext:pintoscope.run == 'stopped'"],
  },
  {
    id: "time",
    title: "Move through time",
    description: `Go on to the next context switch, and then back. The views follow.\n${button("Next Context Switch", "nextSwitch")}\n${button("Back to the Delivery", "previousDelivery")}`,
    completionEvents: ["onCommand:pintoscope.nextSwitch", "onCommand:pintoscope.stepTick"],
  },
  {
    id: "class",
    title: "Mark a class",
    description: `One command runs every student's kernel on the tests, and writes a table of marks.\n${button("Read How", "showManual", "teachers")}`,
    completionEvents: ["onStepSelected"],
  },
];

const grammar = (name: string): object => ({
  scopeName: `pintos.${name}.injection`,
  path: `./syntaxes/pintos-${name}.tmLanguage.json`,
  injectTo: ["source.c"],
});

export const contributions = {
  commands: [
    { command: "pintoscope.newExample", title: "New Example…", shortTitle: "Pintos Example…", category: "Pintoscope" },
    { command: "pintoscope.chooseKernel", title: "Choose Kernel…", category: "Pintoscope" },
    { command: "pintoscope.getStarted", title: "Get Started", category: "Pintoscope" },
  ],
  menus: { "file/newFile": [{ command: "pintoscope.newExample", group: "file" }] },
  grammars: [grammar("program"), grammar("api")],
  walkthroughs: [
    {
      id: WALKTHROUGH_ID,
      title: "Get Started with Pintoscope",
      description: "Debug your kernel, learn the signals, or mark a class.",
      // VS Code hides a step's page when the test is open beside it, so each description must be enough by itself.
      steps: STEPS.map((step) => ({ ...step, media: { markdown: `walkthrough/${step.id}.md` } })),
    },
  ],
  configuration: {
    properties: {
      "pintoscope.editor.errorsAsYouType": {
        type: "boolean",
        default: true,
        scope: "resource",
        description:
          "Mark the errors of a Pintos program while you type. When it is off, they are marked when you run it.",
      },
      "pintoscope.editor.kernelHelp": {
        type: "string",
        enum: ["auto", "on", "off"],
        default: "auto",
        scope: "resource",
        description:
          "Give hovers, definitions and completions in the files of your kernel. With auto, they are left to the C/C++, clangd or ccls extension if you have one.",
      },
      "pintoscope.editor.lenses": {
        type: "boolean",
        default: true,
        scope: "resource",
        description: "Show Run, Debug and Find Bugs above each test function.",
      },
    },
  },
};
