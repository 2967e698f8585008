import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Trap, type Machine, type MachineSnapshot } from "../../src/machine/contract";
import { createMachine } from "../../src/machine/machine";
import { compileSource, PAGE } from "./harness";
import { ROUNDS } from "../support/rounds";

const program = await compileSource("int main (void) {}");
const HERE = { tid: 1, site: 2 };
const THERE = { tid: 3, site: 4 };
const MEGABYTE = 1 << 20;

describe("memory", () => {
  test("reads 0 outside itself, and ignores writes there", () => {
    const { memory } = createMachine(program);
    for (const address of [0, -1, 0x7fffffff, 0xbffffffe | 0]) {
      memory.setI32(address, 5);
      memory.fill(address, 2, 5);
      memory.write(address, Uint8Array.of(5));
      expect([memory.u8(address), memory.u16(address), memory.i32(address)]).toEqual([0, 0, 0]);
      expect(memory.allows(address, 1, false)).toBe(false);
    }
  });

  test("checks every byte of an access or a string", () => {
    const { memory, heap } = createMachine(program);
    const block = heap.allocate(9, HERE);
    memory.fill(block, 9, 0xe9);
    memory.protect(block + 5, 1, "read-only");
    expect([memory.allows(block, 9, false), memory.allows(block, 5, true)]).toEqual([true, true]);
    expect([memory.allows(block, 6, true), memory.allows(block, 2 ** 32 - 1, false)]).toEqual([false, false]);
    expect(memory.string(block, 2)).toBe("éé");
    expect(() => memory.string(block)).toThrow(Trap);
  });
});

describe("the heap", () => {
  test("remembers who allocated and freed a block", () => {
    const { memory, heap } = createMachine(program);
    const address = heap.allocatePages(2, HERE);
    expect(address & (PAGE - 1)).toBe(0);
    expect(memory.protection(address + 2 * PAGE)).toBe("heap-guard");
    expect(() => heap.free("malloc", address, THERE)).toThrow(Trap);
    heap.free("pages", address, THERE);
    expect(heap.blockAt(address + 5000)).toEqual({
      kind: "pages",
      address,
      size: 2 * PAGE,
      allocated: HERE,
      freed: THERE,
    });
    expect(memory.protection(address)).toBe("freed");
  });

  test("keeps a freed page for a long while, and then gives it out as new", () => {
    const { memory, heap } = createMachine(program);
    const first = heap.allocatePages(1, HERE);
    memory.setI32(first, 7);
    memory.protect(first, 4, "read-only");
    let rounds = 0;
    for (let page = first; page !== first || rounds === 0; page = heap.allocatePages(1, HERE), rounds++) {
      heap.free("pages", page, HERE);
    }
    expect(rounds).toBeGreaterThan(400);
    expect([memory.i32(first), memory.protection(first)]).toEqual([0, "open"]);
  });

  test("runs out at 64 MB, and joins what is freed", () => {
    const { heap } = createMachine(program);
    expect([heap.allocate(2 ** 32 - 1, HERE), heap.allocatePages(2 ** 20, HERE)]).toEqual([0, 0]);
    const pages: number[] = [];
    for (let page; (page = heap.allocatePages(1, HERE)) !== 0;) pages.push(page);
    expect(Math.ceil((pages.length * PAGE) / MEGABYTE / 4) * 4).toBe(64);
    for (const page of pages) heap.free("pages", page, HERE);
    expect(heap.allocate(60 * MEGABYTE, HERE)).not.toBe(0);
  });
});

describe("a snapshot", () => {
  const costOf = (...snapshots: MachineSnapshot[]) =>
    [...new Set(snapshots.flatMap(({ parts }) => parts))].reduce((sum, { byteLength }) => sum + byteLength, 0);

  test("costs only the pages that changed", () => {
    const machine = createMachine(program);
    const pages = Array.from({ length: 1000 }, () => machine.heap.allocatePages(1, HERE));
    pages.forEach((page) => machine.memory.setI32(page, page));
    const before = machine.snapshot();
    machine.memory.fill(pages[500]!, PAGE, 1);
    machine.memory.setI32(pages[7]!, pages[7]!);
    const added = costOf(before, machine.snapshot()) - costOf(before);
    expect(costOf(before)).toBeLessThan(1100 * PAGE);
    expect(Math.floor(added / PAGE)).toBe(1);
  });

  test("leaves out the zeros in the middle of a page, and restores it wherever they lie", () => {
    const machine = createMachine(program);
    const page = machine.heap.allocatePages(1, HERE);
    const empty = machine.snapshot();
    const versions = [[0, 4095], [80, 4000], [127], [128], [131, 132], [4095], [0]].map((offsets) => {
      machine.restore(empty);
      for (const offset of offsets) machine.memory.setU8(page + offset, 7);
      return {
        bytes: machine.memory.bytes(page, PAGE).slice(),
        snapshot: machine.snapshot(),
        hash: machine.fingerprint(),
      };
    });
    expect(costOf(empty, versions[1]!.snapshot) - costOf(empty)).toBeLessThan(PAGE / 4);
    expect(new Set(versions.map(({ hash }) => hash)).size).toBe(versions.length);
    for (const { bytes, snapshot } of versions) {
      machine.restore(snapshot);
      expect(machine.memory.bytes(page, PAGE)).toEqual(bytes);
    }
  });

  test("has a fingerprint that ignores origins and the way there, but not protection", () => {
    const [one, other] = [createMachine(program), createMachine(program)];
    const address = one.heap.allocate(MEGABYTE, HERE);
    other.heap.allocate(MEGABYTE, THERE);
    for (const value of [1, 0]) {
      other.memory.setU8(address + MEGABYTE / 2, value);
      expect(other.fingerprint() === one.fingerprint()).toBe(value === 0);
    }
    other.memory.protect(address, 1, "read-only");
    expect(other.fingerprint()).not.toBe(one.fingerprint());
  });

  test("can be restored after memory has grown, and into a machine whose memory has not", () => {
    const [machine, other] = [createMachine(program), createMachine(program)];
    const small = machine.heap.allocate(4, HERE);
    machine.memory.setI32(small, 1);
    const before = machine.snapshot();
    const far = machine.heap.allocate(20 * MEGABYTE, HERE) + 19 * MEGABYTE;
    machine.memory.setI32(far, 2);
    other.restore(machine.snapshot());
    machine.restore(before);
    const read = ({ memory }: Machine) => [memory.i32(small), memory.i32(far), memory.protection(far)];
    expect([read(machine), read(other)]).toEqual([
      [1, 0, "unmapped"],
      [1, 2, "open"],
    ]);
  });

  test("can be restored at any time, any number of times", () => {
    const machine = createMachine(program);
    const { heap, memory } = machine;
    const empty = machine.snapshot();
    const action = fc.tuple(fc.constantFrom("allocate", "write", "free", "snapshot", "restore"), fc.nat(300_000));
    const property = fc.property(fc.array(action, { maxLength: 40, size: "max" }), (actions) => {
      machine.restore(empty);
      let live: { address: number; size: number; last: number }[] = [];
      const saved = [{ snapshot: empty, live, fingerprint: machine.fingerprint() }];
      for (const [kind, number] of actions) {
        const chosen = live[number % live.length];
        if (kind === "allocate") {
          live = [...live, { address: heap.allocate(number + 4, HERE), size: number + 4, last: 0 }];
        } else if (kind === "write" && chosen) {
          memory.setI32(chosen.address + chosen.size - 4, number);
          live = live.map((block) => (block === chosen ? { ...block, last: number } : block));
        } else if (kind === "free" && chosen) {
          heap.free("malloc", chosen.address, HERE);
          live = live.filter((block) => block !== chosen);
        } else if (kind === "snapshot") {
          saved.push({ snapshot: machine.snapshot(), live, fingerprint: machine.fingerprint() });
        } else if (kind === "restore") {
          const past = saved[number % saved.length]!;
          machine.restore(past.snapshot);
          live = past.live;
          expect(machine.fingerprint()).toBe(past.fingerprint);
        }
        for (const { address, size, last } of live) {
          expect([memory.i32(address + size - 4), heap.blockAt(address)?.size]).toEqual([last, size]);
          expect([memory.allows(address, size, true), memory.allows(address + size, 1, false)]).toEqual([true, false]);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 * ROUNDS });
  });
});

test("the hash of recent changes is equal only for equal memory", () => {
  const machine = createMachine(program);
  const { memory, heap } = machine;
  const first = heap.allocatePages(2, HERE);
  const hash = memory.watchChanges();
  const after = (address, value) => (memory.setI32(address, value), hash());
  const [one, two, oneAgain] = [after(first, 1), after(first, 2), after(first, 1)];
  expect([two === one, oneAgain === one, after(first + 4096, 1) === one]).toEqual([false, true, false]);
  const before = hash();
  memory.setI32(first, 3);
  machine.snapshot();
  memory.setI32(first, 1);
  expect(after(first + 4096, 1)).not.toBe(before);
});
