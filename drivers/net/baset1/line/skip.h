/* SPDX-License-Identifier: GPL-2.0 */
/* Letting line time pass at a port without symbols. What a steady transmitter sends is a
 * function of line time, and so is the state of a receiver that hears it unharmed.
 */
#ifndef BASET1_LINE_SKIP_H
#define BASET1_LINE_SKIP_H

#include "monitor.h"
#include "port.h"

/* The limit on one skip keeps its ticks within 32 bits. */
#define BASET1_LONGEST_SKIP	BASET1_US(500000)

#define BASET1_PATTERN_PARTS	2

/* @runs runs of @count symbols each, with no gap between them. */
struct baset1_pattern_part {
	u32 runs;
	u32 count;
	enum baset1_alphabet alphabet;
};

/**
 * struct baset1_pattern - the shape of a signal that repeats; its symbols need not repeat
 * @step: a skip is a multiple of these ticks; 0 if there is no pattern
 * @cycle: the ticks after which the shape repeats
 * @origin: the line time at which any one cycle starts
 * @aligned: a transmitter or a receiver can skip only from the start of a cycle
 * @period: the symbol period
 * @parts: the signal at the start of each cycle. The rest of the cycle is silence.
 */
struct baset1_pattern {
	u32 step;
	u32 cycle;
	u64 origin;
	bool aligned;
	u32 period;
	struct baset1_pattern_part parts[BASET1_PATTERN_PARTS];
};

/**
 * struct baset1_steady - what a port will send while it hears nothing new and has no frame
 * @silent: only silence
 * @brief: the signal comes in bursts that are too short to wake a port
 * @pattern: the signal. One that has no pattern cannot be skipped, and is really made.
 * @since: on a link, the line time from which nothing but @pattern has been sent
 * @until: the line time at which a timer ends the steady state, or U64_MAX
 */
struct baset1_steady {
	bool silent;
	bool brief;
	struct baset1_pattern pattern;
	u64 since;
	u64 until;
};

/**
 * struct baset1_skip_ops - how a stage skips
 * @is_steady: fills in @steady, or returns false. It is called for a port that has a good
 *	link and an idle MAC, or else has heard only silence for long.
 * @transmit: moves the transmitter on by whole steps of its pattern. The port's time is
 *	moved afterwards. A stage that has no pattern needs none.
 * @follows: whether the receiver would only count what the steady @partner has sent from line
 *	time @from on. It has heard over a cycle of that pattern unharmed. Only for a link.
 * @receive: moves a receiver that @follows on by whole steps, before @partner is moved
 *
 * At least one step of real symbols follows each skip. So the last two need not set what
 * every step sets anew.
 */
struct baset1_skip_ops {
	bool (*is_steady)(const struct baset1_port *port, struct baset1_steady *steady);
	void (*transmit)(struct baset1_port *port, u32 ticks);
	bool (*follows)(const struct baset1_port *port, const struct baset1_port *partner,
			u64 from);
	void (*receive)(struct baset1_port *port, const struct baset1_port *partner, u64 from,
			u32 ticks);
};

/* None of these needs an FPU section. */
u64 baset1_pattern_next_cycle(const struct baset1_pattern *pattern, u64 time);
u32 baset1_pattern_symbols(const struct baset1_pattern *pattern, unsigned int part, u64 from,
			   u32 ticks);

bool baset1_port_is_steady(const struct baset1_port *port, struct baset1_steady *steady);
bool baset1_port_follows(const struct baset1_port *port, const struct baset1_port *partner,
			 u64 from);
void baset1_port_skip_transmit(struct baset1_port *port, u32 ticks);
void baset1_port_skip_receive(struct baset1_port *port, const struct baset1_port *partner,
			      const struct baset1_pattern *pattern, u64 from, u32 ticks, u32 mse);

/* For a PHY type with OAM. Its @make function makes the port's next OAM frame in @oam. */
typedef void baset1_oam_maker_t(const struct baset1_port *port, struct baset1_oam *oam,
				struct baset1_counters *counters);

bool baset1_oam_frame_repeats(const struct baset1_port *port, baset1_oam_maker_t *make);

/* Make the next frame, and return whether it differs from the last. */
static inline bool baset1_oam_renew_frame(struct baset1_port *port, baset1_oam_maker_t *make)
{
	u16 last[BASET1_OAM_LONG_SYMBOLS];

	memcpy(last, port->oam.tx_symbols, sizeof(last));
	make(port, &port->oam, &port->counters);
	return memcmp(last, port->oam.tx_symbols, sizeof(last));
}

/* @in_flight symbols of @partner have yet to reach @oam. If OAM is
 * not @agreed, or there are no @counters, the port only overhears the frames.
 */
bool baset1_oam_follows(const struct baset1_oam *oam, const struct baset1_oam *partner,
			u32 in_flight, bool agreed);
void baset1_oam_skip_receive(struct baset1_oam *oam, const struct baset1_oam *partner,
			     u32 in_flight, u32 symbols, struct baset1_counters *counters);

static inline void baset1_oam_skip_transmit(struct baset1_oam *oam, u32 symbols)
{
	oam->tx_index = (oam->tx_index + symbols) % baset1_oam_length(oam);
}

/* For a PHY type with an RS code: whether good frames would change only the monitor's count. */
static inline bool baset1_monitor_is_steady(const struct baset1_monitor *monitor, u64 now)
{
	return monitor->block_lock && !monitor->hi_rfer && !monitor->bad_in_a_row &&
	       !monitor->rfer_cnt && monitor->budget_spent_until <= now;
}

static inline void baset1_monitor_skip(struct baset1_monitor *monitor,
				       struct baset1_counters *counters, u32 frames)
{
	monitor->rfrx_cnt = (monitor->rfrx_cnt + frames) % BASET1_RFRX_CNT_LIMIT;
	counters->rs_frames += frames;
}

#endif /* BASET1_LINE_SKIP_H */
