import { InputError } from "../common/errors";

/** The numbers by which a client names frames or variables. No number is used twice, so an old one is always noticed. */
export class Handles<Thing> {
  private readonly things = new Map<number, Thing>();
  private last = 0;

  constructor(private readonly noun: string) {}

  add(thing: Thing): number {
    this.things.set(++this.last, thing);
    return this.last;
  }

  get(id: number): Thing {
    const thing = this.things.get(id);
    if (thing !== undefined) return thing;
    const isStale = id > 0 && id <= this.last;
    throw new InputError(
      isStale ? `${this.noun} ${id} is stale: the run has moved since` : `there is no ${this.noun} ${id}`,
    );
  }

  clear(): void {
    this.things.clear();
  }
}
