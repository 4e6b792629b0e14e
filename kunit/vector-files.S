/* SPDX-License-Identifier: GPL-2.0 */
/* The files in vectors/, as an array of struct t1_vector. */

	.macro	vector file
	.pushsection .rodata.files, "a"
1:	.asciz	"\file"
2:	.incbin	"\file"
3:	.byte	0
	.popsection
	.dc.a	1b, 2b, 3b
	.endm

	.section .rodata, "a"
	.balign	8
	.globl	t1_vectors
t1_vectors:
	vector	"100base-t1/data-master.i8"
	vector	"100base-t1/data-slave.i8"
	vector	"100base-t1/test-mode-4.i8"
	vector	"100base-t1/training-master.i8"
	vector	"100base-t1/training-slave.i8"
	vector	"blocks.txt"
	vector	"data-master-22-errors.i8"
	vector	"data-master-frame-7-lost.i8"
	vector	"data-master-zero-pairs.i8"
	vector	"data-master.i8"
	vector	"data-slave.i8"
	vector	"frames.pcap"
	vector	"infofields.txt"
	vector	"oam.txt"
	vector	"refresh-master.i8"
	vector	"rs450_406.hex"
	vector	"send-s-master.i8"
	vector	"send-s-slave.i8"
	vector	"switch-master.i8"
	vector	"test-mode-4.i8"
	vector	"training-master.i8"
	vector	"training-slave.i8"
	.dc.a	0, 0, 0
