/* One entry point for each vector. Each builds a struct intr_frame and calls intr_handler. */

        .text
intr_entry:
        .irp segment, ds, es, fs, gs
        pushl %\segment
        .endr
        pushal
        cld
        pushl %esp
        call intr_handler
        popl %eax
        popal
        addl $28, %esp                  /* The segments never change, so they need no restoring. */
        iret

        .data
        .globl intr_stubs
intr_stubs:
        .set vector, 0
        .rept 256
        .text
1:
        .if vector == 8 || (vector >= 10 && vector <= 14) || vector == 17
        xchgl %ebp, (%esp)              /* The CPU has pushed an error code: put %ebp above it. */
        pushl %ebp
        movl 4(%esp), %ebp
        .else
        pushl %ebp
        pushl $0
        .endif
        pushl $vector
        jmp intr_entry
        .data
        .long 1b
        .set vector, vector + 1
        .endr
