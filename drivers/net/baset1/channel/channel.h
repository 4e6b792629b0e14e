/* SPDX-License-Identifier: GPL-2.0 */
/* The model of a cable, which baset1-sim, t1tool link and the tests share. A channel is
 * one direction of it:
 *
 *   send --> queue --> next --> deliver: delay, loss, noise, bursts, --> receive()
 *                                        reversal, overlap, slips
 *
 * Like line/, this code builds in the kernel and in userspace. It never allocates, locks,
 * sleeps, logs or reads a clock, and it uses no floating point.
 *
 * A symbol's place is the number of symbols of its alphabet that the channel has carried
 * since it was seeded. Whether noise changes a symbol depends on the seed, the direction,
 * the SNR and that place alone: not on the symbol's level, on the silences before it, or
 * on how the runs are cut.
 */
#ifndef BASET1_CHANNEL_H
#define BASET1_CHANNEL_H

#include "line/base.h"

#include <linux/baset1/afe.h>

/* The limits and the default that baset1-sim and t1tool link both offer. */
#define BASET1_CABLE_MAX_CM		10000
#define BASET1_CABLE_MAX_LATENCY_US	5000
#define BASET1_CABLE_MAX_SNR_DB		100
#define BASET1_CABLE_DEFAULT_SNR_DB	40

/* Ratios and losses are in thousandths of a decibel. */
#define BASET1_MDB_PER_DB	1000
/* An SNR that leaves no noise on the longest cable. */
#define BASET1_NO_NOISE		(200 * BASET1_MDB_PER_DB)

#define BASET1_ALPHABETS	(BASET1_PAM4 + 1)
#define BASET1_LOGGED_ERRORS	8
/* More half-duplex turns than start between two calls of baset1_channel_note_turns(). */
#define BASET1_RECENT_TURNS	4

/**
 * struct baset1_channel_settings - what a channel does to the symbols that it delivers
 * @epoch: the line time from which bursts, and the random symbols of bursts and overlaps,
 *	are counted
 * @delay: in ticks. A change takes effect at the next silence, so that it is no slip.
 * @length_cm: of the cable, whose loss comes off @snr_mdb
 * @snr_mdb: at the slicer, on a cable of no length
 * @burst_symbols: symbols in a row that each error burst changes, or 0 for no bursts
 * @burst_period_us: an error burst starts at each multiple of this line time from @epoch
 * @cut: only silence arrives
 * @reversed: the pair's wires are swapped
 * @counts_silence: the receiver counts symbols through silence too, so a slip outlasts it
 */
struct baset1_channel_settings {
	u64 epoch;
	u32 delay;
	u32 length_cm;
	u32 snr_mdb;
	u32 burst_symbols;
	u32 burst_period_us;
	bool cut;
	bool reversed;
	bool counts_silence;
};

/**
 * struct baset1_noise - the noise on the symbols of one alphabet
 * @place: of the next symbol
 * @tuned: the members from @snr_mdb to @next_error are valid
 * @snr_mdb: at the slicer
 * @mse: the mean square error that the slicer reports
 * @mean_gap: between two errors, in 256ths of a symbol; 0 if there are no errors
 * @random: the state of the generator that drew @next_error
 * @next_error: the place of the next symbol to change
 * @logged: the number of @first_errors
 * @first_errors: the places of the first symbols that were changed
 */
struct baset1_noise {
	u64 place;
	bool tuned;
	u32 snr_mdb;
	u32 mse;
	u64 mean_gap;
	u64 random;
	u64 next_error;
	unsigned int logged;
	u64 first_errors[BASET1_LOGGED_ERRORS];
};

/* The line time of runs that follow each other with no gap: a page, or a TDD burst. */
struct baset1_turn {
	u64 start;
	u64 end;
};

/**
 * struct baset1_connector - the half-duplex signals that meet where a channel ends
 * @sent: the last turns that this end has sent
 * @latest: the index of the last of @sent
 * @heard: the partner's last turn, as far as it has arrived
 * @has_gap: both ends have had a turn, so @least_gap is valid
 * @least_gap: ticks between a turn of one end and a turn of the other; negative if
 *	they overlapped
 * @overlap_end: when the last overlap ended
 * @overlaps: how many there have been
 */
struct baset1_connector {
	struct baset1_turn sent[BASET1_RECENT_TURNS];
	unsigned int latest;
	struct baset1_turn heard;
	bool has_gap;
	s64 least_gap;
	u64 overlap_end;
	u64 overlaps;
};

#define BASET1_SPAN_SIZE	(8 * DIV_ROUND_UP(BASET1_PACKED_SIZE(BASET1_MAX_RUN), 8))

struct baset1_port;

/* A queued run with its own copy of the symbols. The channel's user provides the memory. */
struct baset1_span {
	struct baset1_span *next;
	struct baset1_run run;
	u8 symbols[BASET1_SPAN_SIZE];
};

/**
 * struct baset1_channel - one direction of a cable
 * @settings: the user may change them between two calls
 * @slip: symbols that the receiver is to hear twice or, if negative, to miss. The user
 *	sets it, and the next signal clears it.
 * @receive: takes the runs that arrive, in order and without gaps
 * @first: the oldest span in the queue, or NULL
 * @last: the newest span, if there is a @first
 * @spare: the spans that are not in use
 * @spares: their number
 * @delay: the delay that is in effect
 * @skew: ticks by which slips have moved the receiver's time, since the last silence
 * @heard: the receiver has been given all before this line time
 * @sent: the end of the last run that was queued
 * @disturbed: when the receiver last got a symbol that was changed or moved, or the first
 *	under a new setting
 * @was_cut: the setting that the last run met
 * @was_reversed: the setting that the last run met
 * @skip_port: during a skip, the port that takes the runs
 * @skip_goal: the line time up to which the last skip was to send
 * @skip_end: @sent after the last skip
 * @skip_was_real: the last skip made every symbol, so its cost grew with its length
 * @connector: at the receiver's end
 * @key: of all random choices; it comes from the seed and the direction
 * @noise: for each alphabet but silence
 * @alphabet: of the last signal
 * @echoes: the number of echoes that were captured
 * @symbols: the number that were carried, silence apart. The user may clear it.
 * @errors: the number that noise changed. The user may clear it.
 * @lost: the number that a cut kept from the receiver, silence apart
 * @scratch: the symbols of a run that had to be changed
 */
struct baset1_channel {
	struct baset1_channel_settings settings;
	int slip;
	void (*receive)(struct baset1_channel *channel, const struct baset1_run *run);

	struct baset1_span *first;
	struct baset1_span *last;
	struct baset1_span *spare;
	unsigned int spares;
	u32 delay;
	int skew;
	u64 heard;
	u64 sent;
	u64 disturbed;
	bool was_cut;
	bool was_reversed;
	struct baset1_port *skip_port;
	u64 skip_goal;
	u64 skip_end;
	bool skip_was_real;
	struct baset1_connector connector;

	u64 key;
	struct baset1_noise noise[BASET1_ALPHABETS];
	enum baset1_alphabet alphabet;
	u32 echoes;
	u64 symbols;
	u64 errors;
	u64 lost;
	u8 scratch[BASET1_SPAN_SIZE] __aligned(8);
};

/* SplitMix64: the number at @index in the random sequence that @key chooses. */
static inline u64 baset1_random_at(u64 key, u64 index)
{
	u64 bits = key + (index + 1) * 0x9e3779b97f4a7c15ULL;

	bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9ULL;
	bits = (bits ^ bits >> 27) * 0x94d049bb133111ebULL;
	return bits ^ bits >> 31;
}

/* In ticks, at 5 ns a metre. */
static inline u32 baset1_cable_delay(u32 length_cm)
{
	return (length_cm * 5 * BASET1_TICKS_PER_NS + 50) / 100;
}

/* Count the symbols of @run as lost, if the channel is cut. */
static inline void baset1_channel_count_lost(struct baset1_channel *channel,
					     const struct baset1_run *run)
{
	if (channel->settings.cut && run->alphabet != BASET1_SILENCE)
		channel->lost += run->count;
}

/* Lengthen @turn by @run or, after a gap, begin it anew. */
static inline void baset1_turn_add(struct baset1_turn *turn, const struct baset1_run *run)
{
	if (run->start != turn->end)
		turn->start = run->start;
	turn->end = baset1_run_end(run);
}

static inline void baset1_channel_add_spare(struct baset1_channel *channel,
					    struct baset1_span *span)
{
	span->next = channel->spare;
	channel->spare = span;
	channel->spares++;
}

/* Returns NULL if there is none. */
static inline struct baset1_span *baset1_channel_take_spare(struct baset1_channel *channel)
{
	struct baset1_span *span = channel->spare;

	if (span) {
		channel->spare = span->next;
		channel->spares--;
	}
	return span;
}

/* channel.c */
void baset1_channel_init(struct baset1_channel *channel,
			 void (*receive)(struct baset1_channel *, const struct baset1_run *));
void baset1_channel_send(struct baset1_channel *channel, const struct baset1_run *run);
void baset1_channel_drop_queue(struct baset1_channel *channel);
void baset1_channel_note_turns(struct baset1_channel *channel, const struct baset1_channel *back,
			       u64 now);
bool baset1_channel_next(struct baset1_channel *channel, u64 now, bool split,
			 struct baset1_run *run);
void baset1_channel_deliver(struct baset1_channel *channel, const struct baset1_run *sent);
void baset1_channel_reflect(struct baset1_channel *channel,
			    const struct baset1_channel_settings *settings,
			    const struct baset1_run *sent);

/* noise.c */
u32 baset1_cable_loss_mdb(u32 length_cm, u32 period);
u32 baset1_noise_power(u32 snr_mdb);
void baset1_channel_seed(struct baset1_channel *channel, u32 seed, unsigned int sender);
void baset1_channel_damage(struct baset1_channel *channel,
			   const struct baset1_channel_settings *settings, struct baset1_run *run);
void baset1_channel_garble(struct baset1_channel *channel, struct baset1_run *run, u32 first,
			   u32 end);
u32 baset1_channel_next_error(const struct baset1_channel *channel, enum baset1_alphabet alphabet,
			      u32 period);
u64 baset1_channel_next_burst(const struct baset1_channel *channel, u64 time, u32 period);
bool baset1_channel_is_noisy(const struct baset1_channel *channel);
void baset1_channel_echo(struct baset1_channel *channel, int reflection, u32 distance_cm,
			 u32 power, struct baset1_echo *echo);

#endif /* BASET1_CHANNEL_H */
