export const TIMELINE_VIEW = "pintoscope.timeline";
export const LOG_LANGUAGE = "pintoscope-log";
export const LOG_EXTENSION = "pintoslog";

const HAS_RUN = "resourceLangId == c || debugType == 'pintos'";

export const ZOOMS = [
  { zoom: "in", command: "pintoscope.timeline.zoomIn", title: "Zoom In", icon: "$(zoom-in)" },
  { zoom: "out", command: "pintoscope.timeline.zoomOut", title: "Zoom Out", icon: "$(zoom-out)" },
  { zoom: "fit", command: "pintoscope.timeline.fit", title: "Show the Whole Run", icon: "$(arrow-both)" },
] as const;

const TRACES = [
  { command: "pintoscope.explainRun", title: "Explain Run", icon: "$(book)" },
  { command: "pintoscope.exportTrace", title: "Export Trace…", icon: "$(export)" },
];

export const contributions = {
  commands: [
    { command: "pintoscope.showTimeline", title: "Show Timeline", icon: "$(graph-line)" },
    ...TRACES,
    ...ZOOMS.map(({ command, title, icon }) => ({ command, title, icon })),
  ].map((command) => ({ ...command, category: "Pintoscope" })),
  menus: {
    commandPalette: [
      ...TRACES.map(({ command }) => ({ command, when: HAS_RUN })),
      ...ZOOMS.map(({ command }) => ({ command, when: "false" })),
    ],
    "editor/title/run": [
      {
        command: "pintoscope.explainRun",
        when: "pintoscope.isPintosFile && resourceLangId == c",
        group: "navigation@3",
      },
    ],
    "view/title": [...ZOOMS, ...TRACES].map(({ command }, index) => ({
      command,
      when: `view == ${TIMELINE_VIEW} && debugType == 'pintos'`,
      group: `navigation@${index + 1}`,
    })),
  },
  viewsContainers: { panel: [{ id: "pintoscope-timeline", title: "Pintos Timeline", icon: "$(graph-line)" }] },
  views: {
    "pintoscope-timeline": [
      {
        id: TIMELINE_VIEW,
        type: "webview",
        name: "Pintos Timeline",
        icon: "$(graph-line)",
        when: "pintoscope.isInUse",
      },
    ],
  },
  languages: [{ id: LOG_LANGUAGE, aliases: ["Pintoscope Explained Run"], extensions: [`.${LOG_EXTENSION}`] }],
  configurationDefaults: { [`[${LOG_LANGUAGE}]`]: { "editor.wordWrap": "on", "editor.wrappingIndent": "deepIndent" } },
  grammars: [{ language: LOG_LANGUAGE, scopeName: "text.pintoscope-log", path: "./syntaxes/explained-log.json" }],
};
