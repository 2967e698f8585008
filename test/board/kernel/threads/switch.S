/* The context switch. switch.h describes its frames. */

        .text
        .globl switch_threads, switch_entry

switch_threads:
        movl 4(%esp), %eax              /* cur, which is also the result. */
        movl 8(%esp), %edx              /* next */
        movl thread_stack_ofs, %ecx
        .irp register, ebx, ebp, esi, edi
        pushl %\register
        .endr
        movl %esp, (%eax,%ecx)
        movl (%edx,%ecx), %esp
        .irp register, edi, esi, ebp, ebx
        popl %\register
        .endr
        ret

switch_entry:
        movl %eax, (%esp)               /* The slot of cur becomes the argument. */
        call thread_schedule_tail
        addl $8, %esp
        ret
