/** The one place that chooses a kernel. */

import { bootKernel } from "../board/boot";
import { isBoardConfig } from "../board/config";
import { boot } from "../kernel/boot";
import { isReferenceConfig } from "../kernel/target/reference";
import type { Machine } from "../machine/contract";
import { addReferee } from "../referee/rules";
import type { Listener } from "../target/events";
import type { Target } from "../target/target";
import type { Setup } from "./load";
import { Namer } from "./namer";

/** Puts the setup's kernel on a fresh machine, at the first moment of a run. */
export function createTarget(machine: Machine, setup: Setup, listener: Listener): Target {
  const { build, config } = setup;
  if (isReferenceConfig(config)) return boot(machine, config, listener);
  if (!isBoardConfig(config)) throw new Error(`there is no target for the kernel '${config.kernel}'`);
  return bootKernel(machine, {
    config,
    listener,
    namesOf: (target) => new Namer(target, build.path, config.image.tree.root),
    addWatchers: addReferee,
  });
}
