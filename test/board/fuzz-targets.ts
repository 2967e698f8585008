import { readTree } from "../../src/board/tree/tree";
import { LP64 } from "../../src/c/data-model";
import { INTRINSICS } from "../../src/c/intrinsics";
import { InputError } from "../../src/common/errors";
import { compile } from "../../src/machine/compile";
import { load } from "../../src/run/load";
import { report, translateText } from "../c/helpers";
import type { FuzzTarget } from "../fuzz/mutate";
import { runToEnd } from "../support/outcome";
import { filesOf, hostWith, KERNEL, testPath } from "./mistakes/variant";

const FILES = filesOf({ name: "unchanged", edits: [] });
const textOf = (file) => FILES.get(file);
const withText = (file, text) => hostWith({ name: "mutated", edits: [{ file, find: textOf(file), replace: text }] });

/** Bad input may be refused, with a sentence. */
const orRefused = (run) => (text) =>
  run(text).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });

const FUNCTIONS = `SRCDIR = ../..
define add
$(1)_SRC += $(patsubst %,$(1)/%.c,$(2)) $(wildcard $(SRCDIR)/lib/*.c)
endef
$(foreach dir,threads devices,$(eval $(call add,$(dir),thread $(subst a,b,a-a))))
ifeq ($(strip $(filter-out x,$(sort x y))),y)
all: CFLAGS += -I $(SRCDIR) -D"A=1" $(if $(word 2,a b),-m64,\${B:.c=.o})
else ifdef B
-include $(addprefix ../../,Make.config Makefile.build)
endif
SOURCES := $(threads_SRC) \\
  $(addsuffix .S,$(basename $(notdir a/b.c)))
`;

const ASSEMBLY = `void f (unsigned a, unsigned long b, double d, unsigned long *p) {
  asm volatile ("pushfq; popq %0" : "=g" (b)); asm ("sti; hlt" : : : "memory"); asm ("movq %%cr3,%0" : "=r" (p));
  asm ("lock orq %1, %0" : "=m" (*p) : "r" (b) : "cc"); asm ("inb %w1,%0" : "=a" (a) : "d" (a)); asm ("lidt %0" : : "m" (*p));
  asm ("divl %4" : "=d" (a), "=a" (a) : "0" (a), "1" (a), "rm" (a)); asm ("int $0x30");
  asm ("push %%rax; nop; movq %0, %%rax; movq %1, %%rcx; nop; mov %%rcx, %%rdi; call do_iret; out:" : : "g" (b), "g" (p));
  a = d * 2.5 + (a < 1e3 ? -.5f : (int) 1e30); p += p - &p[a] + b;
}`;

async function readMakefiles(file, text) {
  (await readTree(withText(file, text), KERNEL)).commandFor("mlfqs-load");
}

async function compileAssembly(text) {
  const options = { model: LP64, linkerSymbols: new Set(), kernelCalls: new Set(Object.keys(INTRINSICS)) };
  const { program } = await translateText(text, options);
  return program ? compile(program) : report(text, options);
}

/** Most mutations do not compile. The rest may do anything to the board. */
function kernelTarget(file): FuzzTarget {
  const boot = async (text) =>
    runToEnd(await load(withText(file, text), testPath("priority-nested"), { kernel: KERNEL, maxTicks: 50 }));
  return { name: file.replace(/.*\//, "kernel-"), samples: [textOf(file)], run: orRefused(boot) };
}

export const readerTargets: FuzzTarget[] = [
  {
    name: "makefile",
    samples: [textOf("Makefile.build"), FUNCTIONS],
    run: orRefused((text) => readMakefiles("Makefile.build", text)),
  },
  {
    name: "make-tests",
    samples: [textOf("tests/threads/Make.tests"), textOf("tests/Make.tests"), FUNCTIONS],
    run: orRefused((text) => readMakefiles("tests/threads/Make.tests", text)),
  },
  { name: "assembly", samples: [ASSEMBLY], run: compileAssembly },
];

export const kernelTargets: FuzzTarget[] = [
  "thread.c",
  "thread.h",
  "synch.c",
  "interrupt.c",
  "loader.h",
  "switch.S",
].map((name) => kernelTarget(`threads/${name}`));
