import type { Machine } from "../machine/contract";
import type { Listener } from "../target/events";
import { threadFinderOf } from "../target/list-checks";
import { bindCalls } from "./calls";
import { PAGE_SIZE, PRI_DEFAULT, PRI_MIN, type KernelConfig } from "./config";
import { ReferenceKernel } from "./target/reference";
import { allocateThread } from "./threads";
import { planTick } from "./tick-plan";

/** The values of `enum sched_policy`, in pintoscope/sched-policy.h. */
const SCHED_POLICY = { "round-robin": 0, priority: 1, mlfqs: 3 } as const;

/**
 * A kernel at tick 0, in `main`, with a fresh slice. The events of the boot wait for its first `announce`.
 * The machine must be fresh.
 */
export function boot(machine: Machine, config: KernelConfig, listener: Listener): ReferenceKernel {
  const kernel = new ReferenceKernel(machine, config, listener);
  machine.connect(bindCalls(kernel));
  machine.onWarning = (warning) => kernel.warn(kernel.running, warning);
  machine.lists.threads = threadFinderOf(kernel);
  if (config.scheduler === "mlfqs") setVariable(machine, "thread_mlfqs", 1);
  setVariable(machine, "active_sched_policy", SCHED_POLICY[config.scheduler]);

  const start = { address: config.entryAddress, aux: 0 };
  allocateThread(kernel, undefined, { name: "main", priority: PRI_DEFAULT, size: config.mainStackSize, start });
  allocateThread(kernel, undefined, { name: "idle", priority: PRI_MIN, size: PAGE_SIZE });
  kernel.running.pcb.status = "running";
  planTick(kernel, 0);
  if (config.isTest) kernel.print(`(${config.testName}) begin\n`);
  return kernel;
}

/** Sets the low byte of a variable that starts as zero, if the program has it. */
function setVariable({ program, memory }: Machine, name: string, value: number): void {
  const variable = program.linked.externals.get(name);
  const address = variable?.kind === "variable" ? program.addressOf(variable) : undefined;
  if (address !== undefined) memory.setU8(address, value);
}
