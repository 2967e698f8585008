/* From a Multiboot loader to main: the size of RAM, the command line, paging, segments and a stack. */

#include "threads/loader.h"

#define MULTIBOOT_MAGIC 0x1badb002
#define WANT_MEMORY_SIZE 2
#define BOOT_PAGE_DIR 0xf000
#define BOOT_STACK_TOP 0xf000
#define LARGE_PAGE 0x83

        .section .start, "ax"
        .long MULTIBOOT_MAGIC, WANT_MEMORY_SIZE, -(MULTIBOOT_MAGIC + WANT_MEMORY_SIZE)

        .globl start
start:
        cld
        movl 8(%ebx), %eax              /* The kB above the first MB. */
        addl $1024, %eax
        shrl $2, %eax
        movl %eax, init_ram_pages - LOADER_PHYS_BASE

        /* Each space starts an argument. The first word is the kernel's file name. */
        movl 16(%ebx), %esi
        movl $LOADER_ARGS, %edi
        xorl %ecx, %ecx
1:      lodsb
        testb %al, %al
        jz 3f
        cmpb $0x20, %al
        jne 2f
        xorb %al, %al
        incl %ecx
        cmpl $1, %ecx
        je 1b
2:      jecxz 1b
        stosb
        cmpl $LOADER_ARGS + LOADER_ARGS_LEN - 1, %edi
        jb 1b
3:      movb $0, (%edi)
        movl %ecx, LOADER_ARG_CNT

        /* Map the first 4 MB twice: where we are now, and where the kernel is linked. */
        movl $BOOT_PAGE_DIR, %edi
        movl %edi, %cr3
        xorl %eax, %eax
        movl $1024, %ecx
        rep stosl
        movl $LARGE_PAGE, BOOT_PAGE_DIR
        movl $LARGE_PAGE, BOOT_PAGE_DIR + (LOADER_PHYS_BASE >> 20)
        movl %cr4, %eax
        orl $0x10, %eax                 /* Allow large pages. */
        movl %eax, %cr4
        movl %cr0, %eax
        orl $0x80010000, %eax           /* Paging, with write protection. */
        movl %eax, %cr0

        lgdt segment_table_operand
        ljmp $SEL_KCSEG, $4f
4:      movl $SEL_KDSEG, %eax
        .irp segment, ds, es, fs, gs, ss
        movl %eax, %\segment
        .endr
        movl $LOADER_PHYS_BASE + BOOT_STACK_TOP, %esp
        xorl %ebp, %ebp
        call main

        .data
        .balign 8
segment_table:
        .quad 0, 0x00cf9b000000ffff, 0x00cf93000000ffff
segment_table_operand:
        .word 3 * 8 - 1
        .long segment_table

        .globl init_ram_pages
init_ram_pages:
        .long 0
