import fs from "node:fs";
import { InputError } from "../../src/common/errors";
import { Simulation } from "../../src/run/simulation";
import type { FuzzTarget } from "../fuzz/mutate";
import { loadSource } from "../support/run";

const read = (name) => fs.readFileSync(`test/explore/version-1/${name}`, "utf8");

/** A schedule is refused with a message, or else replays. */
export const scheduleTarget: FuzzTarget = {
  name: "schedule",
  samples: [read("race.schedule.json")],
  async run(input) {
    try {
      const setup = await loadSource(read("race.c"), { schedule: "/p/s.json" }, { "/p/s.json": input });
      new Simulation(setup).run({ step: 100_000 });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  },
};
