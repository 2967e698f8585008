import { DEFAULT_BUDGET } from "../../explore/settings";

export const FIND_BUGS = "pintoscope.findBugs";
export const REPLAY = "pintoscope.replaySchedule";

const IS_SCHEDULE = "resourceFilename =~ /schedule\\.json$/";

export const contributions = {
  commands: [
    { command: FIND_BUGS, title: "Find Concurrency Bugs", category: "Pintoscope", icon: "$(search)" },
    { command: REPLAY, title: "Replay Schedule", category: "Pintoscope", icon: "$(debug-rerun)" },
  ],
  menus: {
    commandPalette: [{ command: FIND_BUGS, when: "resourceLangId == c" }],
    "editor/title": [{ command: REPLAY, when: IS_SCHEDULE, group: "navigation" }],
    "explorer/context": [{ command: REPLAY, when: IS_SCHEDULE, group: "navigation" }],
    "editor/title/run": [
      {
        command: FIND_BUGS,
        when: "pintoscope.isPintosFile && resourceLangId == c || pintoscope.isKernelFile",
        group: "navigation@3",
      },
    ],
  },
  configuration: {
    properties: {
      "pintoscope.explore.budget": {
        type: "number",
        default: DEFAULT_BUDGET,
        exclusiveMinimum: 0,
        description: "The seconds for which Find Concurrency Bugs searches.",
      },
    },
  },
};
