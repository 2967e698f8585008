import type { Command } from "commander";

export function addSuiteCommand(_program: Command): void {}
