/* SPDX-License-Identifier: GPL-2.0 */
/* The stretches that were not silent and gave no symbols. Times are in seconds. */
#ifndef T1TOOL_SLICER_FAULTS_H
#define T1TOOL_SLICER_FAULTS_H

#include "slicer.h"

/**
 * struct faults - it starts as zeros
 * @count: of spans
 * @spans: the first of them; the entry after those holds the latest
 * @powers: the highest in each
 * @seconds: how long each fault lasted
 */
struct faults {
	u64 count;
	struct slicer_span spans[SLICER_SPANS_KEPT + 1];
	float powers[SLICER_SPANS_KEPT + 1];
	double seconds[SLICER_FAULTS];
};

void faults_add(struct faults *faults, const struct slicer_span *span, float power);
void faults_end_at(struct faults *faults, double time, double shortest);
void faults_drop_silence(struct faults *faults, float power);
void faults_add_weak_start(struct faults *faults, double start, double end);
enum slicer_fault faults_longest(const struct faults *faults, bool counts_weak);
const char *fault_cause(enum slicer_fault fault);

#endif /* T1TOOL_SLICER_FAULTS_H */
