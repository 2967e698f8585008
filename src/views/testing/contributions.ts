export const CONTROLLER_ID = "pintoscope";
export const ACCEPT_OUTPUT = "pintoscope.acceptOutput";
/** Marks a failure's message that shows the difference between two outputs. */
export const OUTPUT_DIFFERS = "pintoscope.outputDiffers";

export const DEBUG_AT_RULE = "pintoscope.debugTestAtBrokenRule";
/** Marks a failure's message that tells of a broken rule. */
export const RULE_BROKEN = "pintoscope.ruleBroken";

const IN_MENU = [ACCEPT_OUTPUT, DEBUG_AT_RULE].map((command) => ({
  command,
  when: `controllerId == ${CONTROLLER_ID}`,
}));

export const contributions = {
  commands: [
    { command: ACCEPT_OUTPUT, title: "Accept Output", category: "Pintoscope", icon: "$(check)" },
    { command: DEBUG_AT_RULE, title: "Debug at the First Broken Rule", category: "Pintoscope", icon: "$(warning)" },
  ],
  menus: {
    commandPalette: [ACCEPT_OUTPUT, DEBUG_AT_RULE].map((command) => ({ command, when: "false" })),
    "testing/item/context": IN_MENU,
    "testing/item/gutter": IN_MENU,
    "testing/message/content": [
      { command: ACCEPT_OUTPUT, when: `testMessage == '${OUTPUT_DIFFERS}'` },
      { command: DEBUG_AT_RULE, when: `testMessage == '${RULE_BROKEN}'` },
    ],
  },
};
