// Stands in for Node's `url` in the browser's bundle.
export const { URL } = globalThis;
