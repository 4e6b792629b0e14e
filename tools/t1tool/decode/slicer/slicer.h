/* SPDX-License-Identifier: GPL-2.0 */
/* A receiver for sampled signals: volts in, decided symbols out.
 *
 * Silence, and whatever cannot be sliced, comes out as zeros: as many as fit at
 * the symbol rate of the signal that follows, or else of the last one.
 * A signal that is sent in bursts comes out as in a tap, with a position for each tick.
 */
#ifndef T1TOOL_SLICER_H
#define T1TOOL_SLICER_H

#include "decode/window.h"
#include "types/phy-type.h"

/* The highest sample rate. The lowest depends on the signal. */
#define SLICER_MAX_RATE		1e12

#define SLICER_SPANS_KEPT	64
/* How far the ends of a &struct slicer_span may be from the truth. */
#define SLICER_SPAN_ERROR_NS	750

/* A trace of the eye spans two symbols, and its middle point is a decision. */
#define SLICER_EYE_POINTS	33
#define SLICER_EYE_TRACES	4000

/* Why a segment of the record gave no symbols. */
enum slicer_fault {
	SLICER_NO_FAULT,
	SLICER_TOO_SHORT,
	SLICER_CONSTANT,
	SLICER_RATE_TOO_LOW,
	SLICER_RATE_TOO_HIGH,
	SLICER_NO_CLOCK,
	SLICER_PERIODIC,
	SLICER_EYE_CLOSED,
	SLICER_CLIPPED,
	SLICER_BOTH_DIRECTIONS,
	SLICER_IN_BAND,
	SLICER_INTERFERENCE,
	SLICER_ECHO,
	SLICER_WEAK,
	SLICER_NO_HEADER,
	SLICER_FAULTS
};

/**
 * struct slicer_signal - what was sliced at one symbol rate
 * @name: "Clause 98" or a PHY type's title, with the rate if the type has several
 * @symbol_ticks: the nominal period
 * @symbols: the number of symbols, without silence
 * @symbol_rate: as measured against the record's clock, in baud; NAN for pages
 * @ppm: how far @symbol_rate is from the nominal rate
 * @snr_db: power of the decided symbols over that of the equaliser's error
 * @amplitude: RMS volts in the record, without the offset
 * @offset: mean volts
 */
struct slicer_signal {
	const char *name;
	u32 symbol_ticks;
	u64 symbols;
	double symbol_rate;
	double ppm;
	double snr_db;
	double amplitude;
	double offset;
};

/* A segment that is not silent and gave only zeros, in seconds from the first sample. */
struct slicer_span {
	double start;
	double end;
	enum slicer_fault fault;
};

/* An eye diagram after the equaliser, scaled so that the outer levels are -1 and +1. */
struct slicer_eye {
	u32 symbol_ticks;
	size_t count;
	float traces[SLICER_EYE_TRACES][SLICER_EYE_POINTS];
};

struct slicer;

/* Gives up to @size finite samples, in volts, and returns 0 only at the end. */
typedef size_t slicer_read_fn(void *context, float *samples, size_t size);

/* @rate is in samples a second. A record is read either as bursts or as unbroken signals
 * throughout. @only_type decides which; if it is NULL, a burst's header in the first two TDD
 * cycles does. Returns NULL if there is no memory.
 */
struct slicer *slicer_new(slicer_read_fn *read, void *context, double rate,
			  const struct phy_type *only_type);
void slicer_free(struct slicer *slicer);

bool slicer_reads_bursts(const struct slicer *slicer);
struct symbol_source *slicer_source(struct slicer *slicer);

/* Before a signal so much stronger than the last that the last may have been the other end's
 * leak, the source pauses as if it had ended. Returns whether it has paused.
 */
bool slicer_paused(const struct slicer *slicer);
/* Ends a pause. If @may_forget, and all that came before is as weak as a leak, that part
 * counts as unread and the source starts again at position 0. Returns true in that case.
 */
bool slicer_resume(struct slicer *slicer, bool may_forget);

/* Seconds from the first sample to the start of the symbol at @position. */
double slicer_time(const struct slicer *slicer, u64 position);

/* Signal 0 is the one that lasted longest. Returns false once @index is past the last. */
bool slicer_signal(const struct slicer *slicer, size_t index, struct slicer_signal *signal);

/* Returns the number of unread spans. The first SLICER_SPANS_KEPT are in @spans. */
u64 slicer_unread(const struct slicer *slicer, const struct slicer_span **spans);

/* The fault that took the most time; SLICER_NO_FAULT only if a signal was sliced
 * and nothing else was met.
 */
enum slicer_fault slicer_fault(const struct slicer *slicer);

/* A clause that names @fault's cause and its cure. It lasts until the next call. */
const char *slicer_explain(struct slicer *slicer, enum slicer_fault fault);

/* The eye of signal 0, or NULL if there is no signal. */
const struct slicer_eye *slicer_eye(const struct slicer *slicer);

#endif /* T1TOOL_SLICER_H */
