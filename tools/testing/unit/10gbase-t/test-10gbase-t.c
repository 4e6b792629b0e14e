// SPDX-License-Identifier: GPL-2.0
/* The parts of 10GBASE-T's start-up, against Clause 55's tables and known answers. */
#include <complex.h>
#include <stdio.h>

#include "../property.h"
#include "types/10gbase-t/channel.h"
#include "types/10gbase-t/phy-control.h"
#include "types/10gbase-t/pma.h"

#define ROWS	T10G_FIT_ROWS

static const struct t10g_wiring straight = { .input = { 0, 1, 2, 3 } };
static struct t10g_transmitter tx;
static struct t10g_channel channel;

/* The CRCs are remainders of a long division by (x + 1)(x^15 + x + 1). */
static const struct form {
	struct t10g_infofield info;
	u8 octets[T10G_INFOFIELD_OCTETS];
} forms[] = {
	{
		{ .current = { true, 4 }, .requested = { true, 5 }, .message = 0x10,
		  .snr_margin = 7 },
		{ 0xbb, 0xa7, 0x00, 0x00, 0xc0, 0x00, 0xd0, 0x10,
		  0x70, 0x00, 0x00, 0x00, 0x00, 0x00, 0x12, 0x91 },
	}, {
		{ .current = { true, 4 }, .next = { true, 1 }, .requested = { true, 0 },
		  .message = 0x18, .snr_margin = 15, .transition_count = 512 },
		{ 0xbb, 0xa7, 0x00, 0x00, 0xc0, 0x90, 0x80, 0x18,
		  0xf2, 0x00, 0x00, 0x00, 0x00, 0x00, 0x2c, 0x49 },
	}, {
		/* Pair A's 12:15 have come, and pair C's 4:7 go. */
		{ .current = { true, 7 }, .message = 0x14, .snr_margin = 1, .group_received = 3,
		  .group_sent = 9, .coefficients = { -128, 127, -1, 64 } },
		{ 0xbb, 0xa7, 0x00, 0x00, 0xf0, 0x00, 0x00, 0x14,
		  0x10, 0x4e, 0x80, 0x7f, 0xff, 0x40, 0x63, 0x44 },
	},
};

static void infofield_forms(void)
{
	for (const struct form *form = forms; form < forms + ARRAY_SIZE(forms); form++) {
		u8 octets[T10G_INFOFIELD_OCTETS];
		struct t10g_infofield info;

		t10g_infofield_pack(&form->info, octets);
		require(!memcmp(octets, form->octets, sizeof(octets)), "%#x", form->info.message);
		require(t10g_infofield_unpack(octets, BASET1_MASTER, &info), "%#x", octets[7]);
		t10g_infofield_pack(&info, octets);
		require(!memcmp(octets, form->octets, sizeof(octets)), "%#x", form->info.message);
		for (int bit = 0; bit < T10G_INFOFIELD_BITS; bit++) {
			octets[bit / 8] ^= BIT(bit % 8);
			require(!t10g_infofield_unpack(octets, BASET1_MASTER, &info),
				"bit %d", bit);
			octets[bit / 8] ^= BIT(bit % 8);
		}
	}
}

static void legal_messages(void)
{
	static const u8 of_master[] = { 0x00, 0x10, 0x30, 0x18, 0x14, 0x12, 0x31 };
	static const u8 of_slave[] = { 0x00, 0x10, 0x20, 0x30, 0x18, 0x14, 0x12, 0x31 };

	for (int message = 0; message < 256; message++) {
		struct t10g_infofield info = { .message = message };
		u8 octets[T10G_INFOFIELD_OCTETS];

		t10g_infofield_pack(&info, octets);
		require(t10g_infofield_unpack(octets, BASET1_MASTER, &info) ==
			!!memchr(of_master, message, sizeof(of_master)), "%#x", message);
		require(t10g_infofield_unpack(octets, BASET1_SLAVE, &info) ==
			!!memchr(of_slave, message, sizeof(of_slave)), "%#x", message);
	}
}

static void margin_codes(void)
{
	static const double db[] = {
		NAN, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5
	};

	for (int code = 0; code < ARRAY_SIZE(db); code++)
		require(t10g_margin_code(db[code]) == code, "%g dB", db[code]);
	require(t10g_margin_code(-INFINITY) == 1 && t10g_margin_code(40) == 15, "the ends");
}

static void backoff_schedule(void)
{
	static const struct {
		double above, up_to;
		unsigned int db;
	} rows[] = {
		{ -1.1, 99, 10 }, { -2.3, -1.1, 8 }, { -3.3, -2.3, 6 },
		{ -4.2, -3.3, 4 }, { -5.0, -4.2, 2 }, { -99, -5.0, 0 },
	};

	for (int i = 0; i < ARRAY_SIZE(rows); i++) {
		require(2 * t10g_pbo_needed(rows[i].above + 0.000001) == rows[i].db, "row %d", i);
		require(2 * t10g_pbo_needed(rows[i].up_to) == rows[i].db, "row %d", i);
	}
}

static void precoder_by_hand(void)
{
	static const s8 half_and_quarter[T10G_THP_TAPS] = { 32, -16 }, last[] = { [15] = -128 };
	float b[] = { [0] = 3, [14] = -9, 9, 15, -15, 1 }, *first = b + T10G_THP_TAPS;

	require(t10g_feedback(last, first) == -6, "c16");
	t10g_precode(half_and_quarter, first, 3);
	require(first[0] == -10.25 && first[1] == 9.625 && first[2] == 8.375, "%g %g %g",
		first[0], first[1], first[2]);
	require(t10g_modulo(16) == -16 && t10g_modulo(-16) == -16 && t10g_modulo(-81) == 15, "M");
	require(t10g_thp_quantise(-3) == -128 && t10g_thp_quantise(2) == 127 &&
		t10g_thp_quantise(0.015625) == 1, "the range");
}

static void compare_pattern(enum baset1_role role, unsigned int tap)
{
	u64 scr = draw(1, U32_MAX - 1);

	t10g_pattern_init(&tx.pattern, role, scr);
	for (s64 time = 0; time < 300000; time++) {
		u64 bits[T10G_PAIRS];
		float level;

		scr = scr << 1 | ((scr >> 32 ^ scr >> tap) & 1);
		bits[0] = scr;
		bits[1] = scr >> 3 ^ scr >> 8;
		bits[2] = scr >> 6 ^ scr >> 16;
		bits[3] = scr >> 9 ^ scr >> 14 ^ scr >> 19 ^ scr >> 24;
		if (time % 101)
			continue;
		t10g_pattern_pam2(&tx.pattern, time % 4, time, 1, &level);
		require(level == (bits[time % 4] & 1 ? -9 : 9), "symbol %lld", (long long)time);
	}
}

static void training_pattern(void)
{
	compare_pattern(BASET1_MASTER, 12);
	compare_pattern(BASET1_SLAVE, 19);
}

/* With c16 = 1/2 alone, each of the first 16 takes half of a symbol of the last frame. */
static void frame_boundary(void)
{
	struct t10g_frame frame = { .signal = T10G_SEND_T, .pbo = 3 };
	float plain[128 + 16], sent[128 + 16], unit = pow(10, (4.2 - 6) / 20) / 9;

	tx = (struct t10g_transmitter){ .thp.pairs[0][15] = 32 };
	t10g_pattern_init(&tx.pattern, BASET1_MASTER, draw(1, U32_MAX - 1));
	memcpy(frame.infofield, forms[2].octets, sizeof(frame.infofield));
	t10g_transmit(&tx, &frame);
	t10g_transmit(&tx, &(struct t10g_frame){ 16384, T10G_SEND_T_PRECODED, 3, {} });
	t10g_pattern_pam2(&tx.pattern, 0, 16384 - 128, ARRAY_SIZE(plain), plain);
	t10g_transmitted(&tx, 0, 16384 - 128, ARRAY_SIZE(sent), sent);
	for (int i = 0; i < ARRAY_SIZE(sent); i++) {
		if (i >= 128)
			plain[i] += plain[i - 16] / 2;
		else if (frame.infofield[i / 8] >> i % 8 & 1)
			plain[i] *= -1;
		require(fabsf(sent[i] / unit - plain[i]) < 0.001, "symbol %d", i);
	}
}

static void channel_loss(void)
{
	static const double mhz[] = { 25, 100, 400 }, db[] = { 10.45, 21.71, 46.93 };

	t10g_channel_init(&channel, &tx, &straight, 100, 1);
	for (int i = 0; i < ARRAY_SIZE(mhz); i++) {
		double complex sum = 0;

		for (int k = 0; k < T10G_CHANNEL_TAPS; k++)
			sum += channel.response[k] * cexp(2 * M_PI * I * k * mhz[i] / 800);
		require(fabs(20 * log10(cabs(sum)) + db[i]) < 0.1, "%g MHz: %g dB", mhz[i],
			20 * log10(cabs(sum)));
	}
}

static void send_frame(enum t10g_signal signal, float *samples)
{
	struct t10g_frame frame = { .start = channel.now, .signal = signal };

	t10g_transmit(&tx, &frame);
	channel.now += T10G_FRAME;
	channel.adc.read(&channel.adc, 0, frame.start + ROWS + channel.delay - T10G_FFE_PAST,
			 ROWS + T10G_FFE_TAPS, samples);
}

static unsigned int pam16_errors(const struct t10g_equaliser *equaliser)
{
	float samples[ROWS + T10G_FFE_TAPS], sent[ROWS], heard[ROWS];
	unsigned int errors = 0;

	for (int frame = 0; frame < 16; frame++) {
		t10g_pattern_pam16(&tx.pattern, 0, channel.now + ROWS, ROWS, sent);
		send_frame(T10G_SEND_N, samples);
		t10g_equalise(equaliser, samples, ROWS, heard);
		for (int i = 0; i < ROWS; i++)
			errors += fabsf(t10g_modulo(heard[i]) - sent[i]) >= 1;
	}
	return errors;
}

/* Without the precoder, the receiver gets an equaliser that is fitted to do without. */
static void precoder_against_equaliser(void)
{
	float samples[ROWS + T10G_FFE_TAPS], known[T10G_THP_TAPS + ROWS];
	struct t10g_equaliser with, without;
	unsigned int errors;

	memset(&tx, 0, sizeof(tx));
	t10g_pattern_init(&tx.pattern, BASET1_MASTER, 0x12345678);
	t10g_channel_init(&channel, &tx, &straight, 100, 1);
	t10g_pattern_pam2(&tx.pattern, 0, channel.now + ROWS - T10G_THP_TAPS, ARRAY_SIZE(known),
			  known);
	send_frame(T10G_SEND_T, samples);
	t10g_equaliser_train(&with, samples, known + T10G_THP_TAPS, tx.thp.pairs[0]);
	t10g_equaliser_adjust(&without, samples, known + T10G_THP_TAPS);

	errors = pam16_errors(&with);
	require(!errors, "%u errors with it", errors);
	tx.bare_pam16 = true;
	errors = pam16_errors(&without);
	printf("# %u of %d symbols are wrong without the precoder\n", errors, 16 * ROWS);
	/* There must be enough errors to fail PCS_Test. */
	require(errors > 16 * ROWS / 1000, "%u errors without it", errors);
}

static void lossy_exchange(void)
{
	for (unsigned int loss = 0; loss < 100; loss++) {
		struct t10g_exchange ends[2] = {};
		struct t10g_thp wanted[2];
		unsigned int turns = 0;

		draw_bytes(wanted, sizeof(wanted));
		while (!t10g_exchange_done(&ends[0]) || !t10g_exchange_done(&ends[1])) {
			struct t10g_infofield info = {};
			unsigned int from = draw(0, 1);

			t10g_exchange_say(&ends[from], &wanted[from], &info);
			if (draw(0, 99) >= loss)
				t10g_exchange_hear(&ends[!from], &info);
			require(ends[!from].acknowledged <= ends[from].received &&
				++turns < 100000, "%u%% lost", loss);
		}
		for (int i = 0; i < 2; i++)
			require(!memcmp(&ends[i].thp_next, &wanted[!i], sizeof(*wanted)),
				"%u%% lost", loss);
	}
}

/* An end in PMA_PBO_Exch that has just heard @info, and would hear @dbm with no back-off. */
static void prepare(struct t10g_control *control, enum baset1_role role, double dbm,
		    struct t10g_infofield info)
{
	info.current = (struct t10g_setting){ true, 4 };
	*control = (struct t10g_control){
		.role = role,
		.state = T10G_PBO_EXCH,
		.rx = { .power_dbm = dbm - 8, .fresh = true, .info = info },
	};
}

/* Octet @n, as the standard counts, of the InfoField of the frame with that @index. */
static u8 step(struct t10g_control *control, int index, unsigned int n)
{
	struct t10g_frame frame;

	t10g_control_step(control, index * T10G_FRAME, &frame);
	return frame.infofield[n - 1];
}

static void slave_follows_master(void)
{
	/* The power levels tried with a slave that needs level 0, and with one that needs 5. */
	static const u8 far[] = { 0, 0, 0, 1, 2, 3, 4, 5 }, near[] = { 2, 3, 4, 5, 5, 5, 5, 5 };
	static struct t10g_control slave;

	prepare(&slave, BASET1_SLAVE, 0, (struct t10g_infofield){});
	require(!step(&slave, 1, 7), "it has not been asked");
	for (u8 pbo = 0; pbo < 8; pbo++) {
		struct t10g_infofield info = { .requested = { true, pbo } };

		prepare(&slave, BASET1_SLAVE, -9, info);
		require(step(&slave, 1, 7) == (0x80 | far[pbo] << 4), "level %u", pbo);
		prepare(&slave, BASET1_SLAVE, 0, info);
		require(step(&slave, 1, 7) == (0x80 | near[pbo] << 4), "level %u", pbo);
	}
}

static void transition_counters(void)
{
	struct t10g_infofield info = { .requested = { true, 2 }, .message = 0x18 };
	static struct t10g_control end;

	prepare(&end, BASET1_MASTER, 0, info);
	for (int i = 0; i <= 512; i++)
		require(step(&end, i, 6) == 0xa0 && step(&end, i, 8) == 0x18 &&
			(step(&end, i, 9) & 3) * 256 + step(&end, i, 10) == 512 - i, "frame %d", i);
	require(step(&end, 513, 5) == 0xa0 && end.state == T10G_COEFF_EXCH, "the master's switch");

	/* What it heard ended a frame ago, so its next count is two lower. */
	info.transition_count = 67;
	prepare(&end, BASET1_SLAVE, 0, info);
	require(step(&end, 1, 8) == 0x18 && step(&end, 1, 10) == 65, "a slave in time");
	info.transition_count = 66;
	prepare(&end, BASET1_SLAVE, 0, info);
	require(step(&end, 1, 8) == 0x10, "a slave that is late");
}

int main(void)
{
	properties_begin();
	check("the InfoField's three forms, and any wrong bit in them", infofield_forms);
	check("only the messages of Tables 55-4 and 55-5 are taken", legal_messages);
	check("the codes of the SNR margin", margin_codes);
	check("each row of Table 55-6, at both edges", backoff_schedule);
	check("a slave asks for a level within two of the master's", slave_follows_master);
	check("a master counts from 512, and a slave joins before 64", transition_counters);
	check("equation 55-4, worked by hand", precoder_by_hand);
	check("the training symbols are a bit-serial scrambler's", training_pattern);
	check("the InfoField ends a frame, and is the precoder's first state", frame_boundary);
	check("100 m lose what the formula says", channel_loss);
	check("PAM16 crosses 100 m with the precoder, and not with an equaliser alone",
	      precoder_against_equaliser);
	check("coefficients arrive intact with 0 to 99% of InfoFields lost", lossy_exchange);
	return properties_end();
}
