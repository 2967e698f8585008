import type { Machine } from "../machine/contract";
import type { Listener } from "../target/events";
import { threadFinderOf } from "../target/list-checks";
import { bindCalls } from "./calls";
import { PAGE_SIZE, PRI_DEFAULT, PRI_MIN, type KernelConfig } from "./config";
import { ReferenceKernel } from "./target/reference";
import { allocateThread } from "./threads";
import { planTick } from "./tick-plan";

/**
 * A kernel at tick 0, in `main`, with a fresh slice. The events of the boot wait for its first `announce`.
 * The machine must be new.
 */
export function boot(machine: Machine, config: KernelConfig, listener: Listener): ReferenceKernel {
  const kernel = new ReferenceKernel(machine, config, listener);
  machine.connect(bindCalls(kernel));
  machine.onWarning = (warning) => kernel.warn(kernel.running, warning);
  machine.lists.threads = threadFinderOf(kernel);
  if (config.scheduler === "mlfqs") setMlfqsFlag(machine);

  const start = { address: config.entryAddress, aux: 0 };
  allocateThread(kernel, undefined, { name: "main", priority: PRI_DEFAULT, size: config.mainStackSize, start });
  allocateThread(kernel, undefined, { name: "idle", priority: PRI_MIN, size: PAGE_SIZE });
  kernel.running.pcb.status = "running";
  planTick(kernel, 0);
  if (config.isTest) kernel.print(`(${config.testName}) begin\n`);
  return kernel;
}

function setMlfqsFlag({ program, memory }: Machine): void {
  const flag = program.linked.externals.get("thread_mlfqs");
  const address = flag?.kind === "variable" ? program.addressOf(flag) : undefined;
  if (address !== undefined) memory.setU8(address, 1);
}
