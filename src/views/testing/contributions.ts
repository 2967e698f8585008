export const CONTROLLER_ID = "pintoscope";
export const ACCEPT_OUTPUT = "pintoscope.acceptOutput";
/** Marks a failure's message that shows the difference between two outputs. */
export const OUTPUT_DIFFERS = "pintoscope.outputDiffers";

export const contributions = {
  commands: [{ command: ACCEPT_OUTPUT, title: "Accept Output", category: "Pintoscope", icon: "$(check)" }],
  menus: {
    commandPalette: [{ command: ACCEPT_OUTPUT, when: "false" }],
    "testing/item/context": [{ command: ACCEPT_OUTPUT, when: `controllerId == ${CONTROLLER_ID}` }],
    "testing/item/gutter": [{ command: ACCEPT_OUTPUT, when: `controllerId == ${CONTROLLER_ID}` }],
    "testing/message/content": [{ command: ACCEPT_OUTPUT, when: `testMessage == '${OUTPUT_DIFFERS}'` }],
  },
};
