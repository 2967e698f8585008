import { DEFAULT_BUDGET } from "../../explore/settings";

export const FIND_BUGS = "pintoscope.findBugs";

export const contributions = {
  commands: [{ command: FIND_BUGS, title: "Find Concurrency Bugs", category: "Pintoscope", icon: "$(search)" }],
  menus: {
    commandPalette: [{ command: FIND_BUGS, when: "resourceLangId == c" }],
    "editor/title/run": [
      { command: FIND_BUGS, when: "pintoscope.isPintosFile && resourceLangId == c", group: "navigation@3" },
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
