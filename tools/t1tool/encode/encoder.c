// SPDX-License-Identifier: GPL-2.0
/* Takes symbols from frames, a symbol file or a test mode, adds errors, and writes them as
 * symbols or as a waveform.
 */
#include <math.h>

#include "cli/message.h"
#include "cli/progress.h"
#include "decode/receiver.h"
#include "encoder.h"
#include "io/symbol-file.h"
#include "line/autoneg/dme.h"

static u64 draw_gap(struct errors *errors)
{
	return fmin(log(random_uniform(&errors->random)) / log1p(-errors->ratio), 0x1p62);
}

/* An @amount below 1 is a ratio. */
static void errors_init(struct errors *errors, double amount, u64 seed)
{
	*errors = (struct errors){ .per_rs_frame = amount, .ratio = amount < 1 ? amount : 0 };
	random_seed(&errors->random, seed, RANDOM_ERRORS);
	if (errors->ratio)
		errors->gap = draw_gap(errors);
}

static bool goes_up(struct errors *errors, int level)
{
	return level == -3 || (level != 3 && random_below(&errors->random, 2));
}

/* Moves a symbol to a neighbouring level, as noise would. Silence between bursts stays. */
static void damage(struct errors *errors, s8 *level, enum baset1_alphabet alphabet,
		   bool may_be_zero)
{
	if (!*level && alphabet != BASET1_PAM3)
		return;
	if (!*level)
		*level = random_below(&errors->random, 2) ? 1 : -1;
	else if (alphabet == BASET1_PAM4)
		*level += goes_up(errors, *level) ? 2 : -2;
	else
		*level = alphabet == BASET1_PAM3 && may_be_zero ? 0 : -*level;
	errors->injected++;
}

/* Never makes the pair (0, 0). 3B2T has no such code, and a receiver may read the right bits
 * from it.
 */
static void damage_rs_frame(struct errors *errors, s8 *levels, u32 count,
			    enum baset1_alphabet alphabet, const struct rs_shape *rs, u32 frame)
{
	u32 left = errors->per_rs_frame;

	for (u32 i = 0; left; i++) {
		u32 at = (i * rs->depth + frame) * rs->symbols;

		if (random_below(&errors->random, rs->length - i) >= left)
			continue;
		left--;
		at += random_below(&errors->random, rs->symbols - rs->spread);
		if ((at | 1) < count)
			damage(errors, &levels[at], alphabet, levels[at ^ 1]);
	}
}

/* @levels holds the RS frames of @rs, or their beginning; or @rs is NULL. */
static void errors_inject(struct errors *errors, s8 *levels, u32 count,
			  enum baset1_alphabet alphabet, const struct rs_shape *rs)
{
	for (u32 frame = 0; rs && frame < rs->depth; frame++)
		damage_rs_frame(errors, levels, count, alphabet, rs, frame);
	if (!errors->ratio)
		return;
	for (; errors->gap < count; errors->gap += 1 + draw_gap(errors))
		damage(errors, &levels[errors->gap], alphabet, true);
	errors->gap -= count;
}

/* Symbols that are handled at once. An RS frame must fit. */
#define PIECE			4096
#define PROGRESS_SYMBOLS	32768
/* Symbols of silence that flush the last real symbol out of the filters. */
#define RING_OUT		16

static bool fetch_frame(struct baset1_mac *mac, struct baset1_tx_frame *frame)
{
	struct encoder *encoder = container_of(mac, struct encoder, mac);

	if (!encoder->sending || encoder->capture.ended)
		return false;
	*frame = encoder->capture.frame;
	encoder->padded_frames += !frame->has_fcs && frame->len < BASET1_MIN_FRAME;
	return true;
}

static void frame_sent(struct baset1_mac *mac, bool whole)
{
	struct encoder *encoder = container_of(mac, struct encoder, mac);

	capture_next(&encoder->capture);
	if (encoder->capture.ended && ++encoder->passes < encoder->settings.repeat)
		capture_rewind(&encoder->capture);
}

static const struct baset1_mac_ops mac_ops = {
	.fetch	= fetch_frame,
	.sent	= frame_sent,
};

static double share_done(const struct encoder *encoder)
{
	double of_pass = input_share_done(&encoder->input);

	if (encoder->settings.source == SOURCE_TEST_MODE)
		return (double)encoder->sent / encoder->max_symbols;
	if (of_pass < 0)
		return PROGRESS_NO_TOTAL;
	return fmin(1, (encoder->passes + of_pass) / encoder->settings.repeat);
}

static void write_symbols(struct encoder *encoder, s8 *levels, u32 count)
{
	u64 to_skip = encoder->skip - min(encoder->skip, encoder->sent);
	u32 skipped = min_t(u64, count, to_skip);

	for (u32 i = 0; encoder->settings.wave.reversed && i < count; i++)
		levels[i] = -levels[i];
	output_write(&encoder->output, levels + skipped, count - skipped);
}

static void write_waveform(struct encoder *encoder, const s8 *levels, u32 count,
			   enum baset1_alphabet alphabet)
{
	u32 period = encoder->in_pages ? BASET1_DME_TICKS : encoder->settings.type->symbol_ticks;

	wave_send(encoder->wave, levels, count, period, alphabet);
}

static void write_levels(struct encoder *encoder, s8 *levels, u32 count,
			 enum baset1_alphabet alphabet, const struct rs_shape *rs)
{
	count = min_t(u64, count, encoder->max_symbols - encoder->sent);
	errors_inject(&encoder->errors, levels, count, alphabet, rs);
	if (encoder->wave)
		write_waveform(encoder, levels, count, alphabet);
	else
		write_symbols(encoder, levels, count);
	encoder->sent += count;
	if (encoder->sent % PROGRESS_SYMBOLS < count)
		progress_update(encoder->sent, share_done(encoder));
}

static void write_run(struct encoder *encoder, struct baset1_run rest, const struct rs_shape *rs)
{
	s8 levels[PIECE];

	while (rest.count) {
		struct baset1_run piece = rest;

		piece.count = min_t(u32, rest.count, PIECE);
		baset1_run_unpack(&piece, levels);
		write_levels(encoder, levels, piece.count, piece.alphabet, rs);
		baset1_run_skip(&rest, piece.count);
	}
}

void encoder_write(struct encoder *encoder, const struct baset1_run *run)
{
	write_run(encoder, *run, &encoder->settings.rs);
}

void encoder_write_uncoded(struct encoder *encoder, const struct baset1_run *run)
{
	write_run(encoder, *run, NULL);
}

static void send_capture(struct encoder *encoder)
{
	capture_open(&encoder->capture, &encoder->input);
	encoder->settings.type->encode(encoder);
	capture_close(&encoder->capture);
}

/* In a file, PAM4's inner levels look like PAM2, which is three times as high. */
static enum baset1_alphabet alphabet_of(const struct encoder *encoder,
					const struct symbol_file *file, bool has_outer)
{
	if (!file->takes_pam4)
		return BASET1_PAM3;
	if (has_outer && encoder->wave)
		die(file->input->name,
		    "a symbol file does not say where PAM2 ends and PAM4 begins, so it gives no waveform; encode its frames");
	return has_outer ? BASET1_PAM4 : BASET1_PAM2;
}

static void write_silence(struct encoder *encoder)
{
	while (encoder->silence) {
		u32 count = min_t(u64, encoder->silence, PIECE);
		s8 zeros[PIECE] = {};

		write_levels(encoder, zeros, count, BASET1_PAM3, NULL);
		encoder->page_symbols += encoder->in_pages ? count : 0;
		encoder->silence -= count;
	}
}

/* As in a tap, silence has the period of the signal that follows it. */
static void write_signal(struct encoder *encoder, s8 *levels, u32 count, bool is_page)
{
	u32 driven = count;

	while (driven && !levels[driven - 1])
		driven--;
	if (driven) {
		encoder->in_pages = is_page;
		write_silence(encoder);
		write_levels(encoder, levels, driven, BASET1_PAM3, NULL);
		encoder->page_symbols += is_page ? driven : 0;
	}
	encoder->silence += count - driven;
}

/* Sends Clause 98 pages at their own rate, and all other symbols at the type's. */
static void send_with_pages(struct encoder *encoder, struct symbol_file *file)
{
	s8 levels[BASET1_DME_SYMBOLS + PIECE];
	size_t count, held = 0;

	while ((count = file->source.read(&file->source, levels + held, PIECE))) {
		s8 *next = levels, *end = levels + held + count;
		struct page page;

		symbol_file_check(file);
		while (page_find(next, end - next, &page)) {
			write_signal(encoder, next, page.start, false);
			write_signal(encoder, next + page.start, BASET1_DME_SYMBOLS, true);
			next += page.start + BASET1_DME_SYMBOLS;
		}
		/* A page may begin in the last symbols. */
		held = min_t(size_t, end - next, BASET1_DME_SYMBOLS - 1);
		write_signal(encoder, next, end - held - next, false);
		memmove(levels, end - held, held);
	}
	write_signal(encoder, levels, held, false);
	write_silence(encoder);
}

static void send_symbol_file(struct encoder *encoder)
{
	struct symbol_file file;
	s8 levels[PIECE];
	size_t count;

	do {
		u64 outer = 0;

		if (encoder->passes)
			input_rewind(&encoder->input);
		symbol_file_open(&file, &encoder->input, encoder->settings.type->has_pam4);
		if (encoder->wave && !file.takes_pam4)
			send_with_pages(encoder, &file);
		while ((count = file.source.read(&file.source, levels, PIECE))) {
			symbol_file_check(&file);
			write_levels(encoder, levels, count,
				     alphabet_of(encoder, &file, file.outer_bytes > outer), NULL);
			outer = file.outer_bytes;
		}
		symbol_file_check(&file);
	} while (++encoder->passes < encoder->settings.repeat);
}

static void take_samples(void *context, const float *volts, size_t count)
{
	sample_file_write(context, &volts, count);
}

static void open_waveform(struct encoder *encoder)
{
	const struct encode_settings *settings = &encoder->settings;
	struct wave_config config = settings->wave;

	encoder->sample_file = (struct sample_file){
		.output = &encoder->output,
		.layout = settings->format == FORMAT_CSV ? SAMPLES_CSV : SAMPLES_F32,
		.channels = 1,
		.rate = config.rate,
		.max_samples = UINT64_MAX,
	};
	if (settings->source == SOURCE_TEST_MODE) {
		encoder->sample_file.max_samples = llround(settings->duration * config.rate);
		config.skip += WAVE_SETTLING_TICKS / settings->type->symbol_ticks;
	}
	encoder->skip = config.skip;
	encoder->wave = wave_new(&config, take_samples, &encoder->sample_file);
}

/* A capture needs no flushing: it ends in idles, which can be cut anywhere. */
static void close_waveform(struct encoder *encoder)
{
	static const s8 silence[RING_OUT];

	if (encoder->settings.source != SOURCE_CAPTURE)
		write_waveform(encoder, silence, RING_OUT, BASET1_SILENCE);
	wave_flush(encoder->wave);
	wave_free(encoder->wave);
}

static void send_test_mode(struct encoder *encoder)
{
	const struct encode_settings *settings = &encoder->settings;
	double rate = phy_symbol_rate(settings->type) * (1 + settings->wave.ppm / 1e6);
	double symbols = fmod(settings->wave.skip, 1) + settings->duration * rate;

	/* Round a partial symbol up, unless it is only a rounding error. */
	encoder->max_symbols = encoder->skip + ceil(symbols - 0.001);
	settings->type->encode_test(encoder);
}

void encoder_run(struct encoder *encoder)
{
	const struct encode_settings *settings = &encoder->settings;

	encoder->skip = settings->wave.skip;
	encoder->max_symbols = UINT64_MAX;
	baset1_mac_init(&encoder->mac, &mac_ops, baset1_impl_find(NULL),
			settings->type->octet_ticks);
	errors_init(&encoder->errors, settings->errors, settings->seed);
	if (settings->format != FORMAT_I8)
		open_waveform(encoder);

	progress_start("encoding", "symbols");
	if (settings->source == SOURCE_CAPTURE)
		send_capture(encoder);
	else if (settings->source == SOURCE_SYMBOLS)
		send_symbol_file(encoder);
	else
		send_test_mode(encoder);
	if (encoder->wave)
		close_waveform(encoder);
	progress_end();

	if (encoder->sent <= encoder->skip ||
	    (settings->format != FORMAT_I8 && !encoder->sample_file.samples))
		die(encoder->input.name, "--skip leaves nothing of its %llu symbols",
		    encoder->sent);
	output_close(&encoder->output);
}
