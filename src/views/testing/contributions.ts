export const contributions = {};
