/* SPDX-License-Identifier: GPL-2.0 */
/* Injects random faults into a cable and its ports, each between two moments of line time. */
#ifndef INJECTOR_H
#define INJECTOR_H

#include "property.h"

/* The number of faults that one cable gets. */
#define FAULTS_PER_CABLE	4

enum fault_kind {
	FAULT_CUT,
	FAULT_BURST,
	FAULT_NOISE,
	FAULT_DROP,
	FAULT_REPEAT,
	FAULT_REVERSAL,
	FAULT_RESET,
	FAULT_ROLES,
	FAULT_STALL,
	FAULT_KINDS
};

/**
 * struct fault - one fault
 * @kind: what happens
 * @start: in line time
 * @end: in line time
 * @target: the end that the fault affects, or affects first
 * @both: the other end is affected too; a reversal is undone at @end
 * @size: the symbols that slip, the SNR of noise on PAM3 in thousandths of a dB, or
 *	the &enum t1_fault that a burst is
 * @mse: what the AFE reports during noise
 * @begun: the fault has acted on the ports
 * @over: the fault has acted on the ports for the last time
 */
struct fault {
	enum fault_kind kind;
	u64 start;
	u64 end;
	enum baset1_role target;
	bool both;
	u32 size;
	u32 mse;
	bool begun;
	bool over;
};

extern const char *const fault_names[FAULT_KINDS];

void injector_attach(struct t1_cable *cable);
const struct fault *injector_add(u64 start);
void injector_step(void);

#endif /* INJECTOR_H */
