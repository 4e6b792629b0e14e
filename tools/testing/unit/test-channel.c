// SPDX-License-Identifier: GPL-2.0
/* The model of a cable, against floating-point theory and against itself. */
#include <math.h>

#include "property.h"

#define SYMBOLS		100000
#define PERIOD		BASET1_RATE_750_MBD_TICKS

static struct baset1_channel channel;
static u8 sent[BASET1_PACKED_SIZE(SYMBOLS)];

/* The symbols that have arrived, and the line time at which the last run ended. */
static struct {
	u8 symbols[BASET1_PACKED_SIZE(2 * SYMBOLS)];
	u32 count;
	u32 mse;
	u64 end;
} heard;

static void receive(struct baset1_channel *unused, const struct baset1_run *run)
{
	require(run->start == heard.end, "a run starts at %llu", run->start);
	heard.end = baset1_run_end(run);
	if (run->alphabet == BASET1_SILENCE)
		return;
	baset1_run_copy(run, run->count, heard.symbols, heard.count);
	heard.count += run->count;
	heard.mse = run->mse;
}

static void start(u32 seed, u32 snr_mdb)
{
	static struct baset1_span span;

	baset1_channel_init(&channel, receive);
	baset1_channel_add_spare(&channel, &span);
	baset1_channel_seed(&channel, seed, 0);
	channel.settings.snr_mdb = snr_mdb;
	memset(&heard, 0, sizeof(heard));
}

static void draw_symbols(enum baset1_alphabet alphabet)
{
	int lowest = alphabet == BASET1_PAM4 ? -2 : -1;

	for (u32 i = 0; i < SYMBOLS; i++) {
		int code = lowest + (int)draw(0, 1 - lowest);

		baset1_symbol_set(sent, i, alphabet == BASET1_PAM2 ? code | 1 : code);
	}
}

/* Carry the symbols from @first up to @end, in runs of any length that arrive in pieces. */
static void carry(enum baset1_alphabet alphabet, u32 first, u32 end, u64 *time)
{
	while (first < end) {
		u32 count = min(draw(1, BASET1_MAX_RUN), end - first);
		struct baset1_run run = { *time, sent, first, count, PERIOD, 0, alphabet };

		baset1_channel_send(&channel, &run);
		for (u64 now = *time; channel.first; now += draw(1, 8000))
			while (baset1_channel_next(&channel, now, true, &run))
				baset1_channel_deliver(&channel, &run);
		first += count;
		*time += count * PERIOD;
	}
}

static bool is_changed(u32 index)
{
	return baset1_symbol_get(sent, index) != baset1_symbol_get(heard.symbols, index);
}

/* The second time, the symbols, the cuts, the silences and the earlier SNR all differ. */
static void errors_depend_on_the_place(void)
{
	static bool changed[SYMBOLS];

	for (enum baset1_alphabet alphabet = BASET1_PAM2; alphabet <= BASET1_PAM4; alphabet++) {
		u32 seed = draw(0, U32_MAX), snr = draw(0, 8000), middle = draw(0, SYMBOLS / 2);
		u64 time = 0;

		start(seed, snr);
		draw_symbols(alphabet);
		carry(alphabet, 0, SYMBOLS, &time);
		for (u32 i = 0; i < SYMBOLS; i++)
			changed[i] = is_changed(i);
		require(channel.errors, "at %u mdB", snr);

		start(seed, snr + 3000);
		draw_symbols(alphabet);
		time = 0;
		carry(alphabet, 0, middle, &time);
		carry(BASET1_SILENCE, 0, draw(1, SYMBOLS), &time);
		channel.settings.snr_mdb = snr;
		carry(alphabet, middle, SYMBOLS, &time);
		for (u32 i = middle; i < SYMBOLS; i++)
			require(is_changed(i) == changed[i], "symbol %u, alphabet %d", i, alphabet);
	}
}

static void noise_follows_the_q_function(void)
{
	static const double distances[] = { 0, 1, 1.0 / 2, 1.0 / 3 };
	static const double neighbours[] = { 0, 1, 1.25, 1.5 };

	for (u32 n = 0; n < 600; n++) {
		enum baset1_alphabet alphabet = BASET1_PAM2 + n % 3;
		u32 snr = draw(0, 27000), count = n < 60 ? SYMBOLS : 1;
		double power = 0.75 * pow(10, snr / -1e4), gap;
		double q = erfc(distances[alphabet] / sqrt(2 * power)) / 2;
		double ratio = neighbours[alphabet] * q;
		u64 time = 0;

		start(n, snr);
		carry(alphabet, 0, count, &time);
		require(fabs(heard.mse - power * BASET1_MSE_UNIT) < 1 + heard.mse / 1e4,
			"an MSE of %u at %u mdB", heard.mse, snr);
		require(fabs(channel.errors - ratio * count) < 2 + 5 * sqrt(ratio * count),
			"%llu errors in alphabet %d at %u mdB", channel.errors, alphabet, snr);
		/* No count could check a rare error. */
		gap = channel.noise[alphabet].mean_gap / 256.0;
		require(ratio > 0.01 || ratio < 1 / 1e14 || fabs((gap + 0.5) * ratio - 1) < 0.005,
			"a mean gap of %g in alphabet %d at %u mdB", gap, alphabet, snr);
	}
}

static void a_delay_changes_in_silence(void)
{
	u32 delay = baset1_cable_delay(1500);
	u64 time = 0;

	start(0, BASET1_NO_NOISE);
	carry(BASET1_PAM3, 0, 1000, &time);
	channel.settings.delay = delay;
	carry(BASET1_PAM3, 1000, 2000, &time);
	require(heard.end == time, "a signal has moved to %llu", heard.end);
	carry(BASET1_SILENCE, 0, 1000, &time);
	carry(BASET1_PAM3, 2000, 3000, &time);
	require(heard.end == time + BASET1_NS(75), "15 m take %llu ticks", heard.end - time);
	channel.settings.delay = 0;
	carry(BASET1_SILENCE, 0, 1000, &time);
	require(heard.end == time && heard.count == 3000, "%u symbols", heard.count);
}

int main(void)
{
	properties_begin();
	check("whether noise changes a symbol depends on the seed, the SNR and its place alone",
	      errors_depend_on_the_place);
	check("the noise's power and errors follow the Q function", noise_follows_the_q_function);
	check("a new delay begins in silence, and loses no symbol", a_delay_changes_in_silence);
	return properties_end();
}
