/* SPDX-License-Identifier: GPL-2.0 */
/* Faults that befall a cable and its ports, each between two moments of line time. */
#ifndef HAVOC_H
#define HAVOC_H

#include "property.h"

/* On one cable. */
#define HAVOC_FAULTS	4

enum havoc_kind {
	HAVOC_CUT,
	HAVOC_BURST,
	HAVOC_NOISE,
	HAVOC_DROP,
	HAVOC_REPEAT,
	HAVOC_REVERSAL,
	HAVOC_RESET,
	HAVOC_ROLES,
	HAVOC_STALL,
	HAVOC_KINDS
};

/**
 * struct havoc_fault - one fault
 * @kind: what happens
 * @start: in line time
 * @end: likewise
 * @victim: the end that it befalls, or befalls first
 * @both: the other end suffers it too; a reversal is undone at @end
 * @size: the symbols that slip, the SNR of noise on PAM3 in thousandths of a dB, or
 *	the &enum t1_fault that a burst is
 * @mse: what the AFE reports during noise
 * @begun: it has acted on the ports
 * @over: and has done so for the last time
 */
struct havoc_fault {
	enum havoc_kind kind;
	u64 start;
	u64 end;
	enum baset1_role victim;
	bool both;
	u32 size;
	u32 mse;
	bool begun;
	bool over;
};

extern const char *const havoc_names[HAVOC_KINDS];

void havoc_attach(struct t1_cable *cable);
const struct havoc_fault *havoc_add(u64 start);
void havoc_act(void);

#endif /* HAVOC_H */
