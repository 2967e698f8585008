/** A layer may import only the layers before it. */
const layers = [
  "common",
  "c",
  "machine",
  "target",
  "kernel",
  "board",
  "referee",
  "run",
  "explain",
  "timeline",
  "debugger",
  "explore",
  "marking",
  "language",
  "host",
  "adapter",
  "views",
  "cli",
];

module.exports = {
  forbidden: [
    ...layers.slice(0, -1).map((layer, index) => ({
      name: `${layer}-imports-a-later-layer`,
      severity: "error",
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${layers.slice(index + 1).join("|")}|extension)[/.]` },
    })),
    {
      name: "tool-reaches-past-target-into-the-reference",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(kernel|run|explain/reference|marking/compare)/" },
      to: { path: "^src/kernel/" },
    },
    {
      name: "tool-reaches-past-target-into-the-board",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(board|referee|run|marking)/" },
      // Reading a tree's Makefiles needs no running kernel.
      to: { path: "^src/(board|referee)/", pathNot: "^src/board/tree/" },
    },
    {
      name: "vscode-outside-the-editor",
      severity: "error",
      from: { pathNot: "^src/(views/|extension)" },
      to: { path: "^vscode$|@types/vscode" },
    },
    {
      name: "node-outside-the-node-host",
      severity: "error",
      from: { pathNot: "^src/(cli|host/node)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "views-reach-into-a-running-kernel",
      severity: "error",
      from: { path: "^src/views/" },
      to: { path: "^src/(machine|kernel)/", dependencyTypesNot: ["type-only"] },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
