/* SPDX-License-Identifier: GPL-2.0 */
/* What all of 10GBASE-T's start-up shares. Times count symbols, and a sample's
 * square is a power in milliwatts.
 */
#ifndef T1TOOL_10GBASE_T_PMA_H
#define T1TOOL_10GBASE_T_PMA_H

#include <math.h>

#include "line/base.h"
#include "line/infofield.h"

#define T10G_PAIRS		4
#define T10G_BAUD		800000000
#define T10G_MS			(T10G_BAUD / 1000)
#define T10G_FRAME		16384
/* The most that a receiver asks for at once. */
#define T10G_MAX_SAMPLES	(T10G_FRAME + 256)

/* What a transmitter sends: tx_mode, and whether the precoder is on. */
enum t10g_signal {
	T10G_SEND_Z,
	T10G_SEND_T,
	T10G_SEND_T_PRECODED,
	T10G_SEND_N,
};

/* All that an end knows of the cable and its partner: the past samples of each @input. */
struct t10g_adc {
	void (*read)(struct t10g_adc *adc, unsigned int input, s64 from, size_t count,
		     float *samples);
};

static inline u64 t10g_ns(s64 symbols)
{
	return symbols * 1000000 / T10G_MS;
}

#define T10G_PBO_STEP_DB	2
/* 55.4.2.5.14 */
#define T10G_TRAINING_PBO	4

/* The power of one pair's transmitter with the back-off @pbo (55.4.3.1). */
double t10g_transmit_dbm(unsigned int pbo);
/* The back-off to ask of a partner that would be heard at @dbm with none. */
unsigned int t10g_pbo_needed(double dbm);
/* The back-off that a slave asks for instead, given the master's request. */
unsigned int t10g_pbo_of_slave(unsigned int needed, unsigned int of_master);

#define T10G_THP_TAPS	16
/* 55.4.2.5.14 g */
#define T10G_THP_ONE	64.0f

/* c1 to c16 of each pair, in the order of their exchange. */
struct t10g_thp {
	s8 pairs[T10G_PAIRS][T10G_THP_TAPS];
};

/* M(x) of the Tomlinson-Harashima precoder (55.4.3.1). */
static inline float t10g_modulo(float x)
{
	return x - 32 * floorf((x + 16) / 32);
}

static inline s8 t10g_thp_quantise(float coefficient)
{
	return lrintf(fminf(fmaxf(coefficient * T10G_THP_ONE, INT8_MIN), INT8_MAX));
}

/* The sum in (55-4), over the 16 values before @present. */
static inline float t10g_feedback(const s8 *coefficients, const float *present)
{
	float sum = 0;

	for (int k = T10G_THP_TAPS; k; k--)
		sum += coefficients[k - 1] * present[-k];
	return sum / T10G_THP_ONE;
}

/* (55-4), in place. The 16 values before @symbols are the filter's state. */
static inline void t10g_precode(const s8 *coefficients, float *symbols, size_t count)
{
	for (size_t i = 0; i < count; i++)
		symbols[i] = t10g_modulo(symbols[i] + t10g_feedback(coefficients, symbols + i));
}

#define T10G_INFOFIELD_OCTETS	16
#define T10G_INFOFIELD_BITS	(8 * T10G_INFOFIELD_OCTETS)
/* Octets 1 to 4. Every octet goes lowest bit first. */
#define T10G_DELIMITER		BASET1_DELIMITER
#define T10G_DELIMITER_BITS	32

/* The message field (55.4.2.5.6). */
#define T10G_TRANS_TO_PCS_TEST		BIT(0)
#define T10G_TRANS_TO_FINE_ADJUST	BIT(1)
#define T10G_COEFF_EXCHANGE		BIT(2)
#define T10G_TRANS_TO_COEFF_EXCH	BIT(3)
#define T10G_EN_SLAVE_TX		BIT(4)	/* timing_lock_OK, from a slave */
#define T10G_LOC_RCVR_STATUS		BIT(5)
#define T10G_TRANSITIONS \
	(T10G_TRANS_TO_COEFF_EXCH | T10G_TRANS_TO_FINE_ADJUST | T10G_TRANS_TO_PCS_TEST)

/* Coefficients travel in groups: 0 is pair A's first four, and 15 is pair D's last. */
#define T10G_GROUP_SIZE		4
#define T10G_GROUPS		16

/* A transmitter setting. */
struct t10g_setting {
	bool valid;
	u8 pbo;
};

/**
 * struct t10g_infofield - an InfoField (55.4.2.5); @message chooses among the three forms
 * @current: the sender's setting
 * @next: its setting from PMA_Coeff_Exch on
 * @requested: the setting that it asks of its partner
 * @message: the message field
 * @snr_margin: from t10g_margin_code()
 * @transition_count: frames that follow before a transition that is announced
 * @group_received: the last group received, in a coefficient exchange
 * @group_sent: the group in @coefficients
 * @coefficients: in 64ths
 */
struct t10g_infofield {
	struct t10g_setting current;
	struct t10g_setting next;
	struct t10g_setting requested;
	u8 message;
	u8 snr_margin;
	u16 transition_count;
	u8 group_received;
	u8 group_sent;
	s8 coefficients[T10G_GROUP_SIZE];
};

/* NAN stands for a margin that is unknown. */
u8 t10g_margin_code(double margin_db);
void t10g_infofield_pack(const struct t10g_infofield *info, u8 *octets);
/* Returns false, with no change, if @octets are damaged, or illegal from that @sender. */
bool t10g_infofield_unpack(const u8 *octets, enum baset1_role sender, struct t10g_infofield *info);

/**
 * struct t10g_exchange - Exchange_THP_Coefficients (55.4.2.5.14); starts as zeros
 * @acknowledged: how many of our groups of coefficients the partner has
 * @received: how many of the partner's groups we have
 * @thp_next: the coefficients received
 */
struct t10g_exchange {
	unsigned int acknowledged;
	unsigned int received;
	struct t10g_thp thp_next;
};

void t10g_exchange_hear(struct t10g_exchange *exchange, const struct t10g_infofield *info);
void t10g_exchange_say(const struct t10g_exchange *exchange, const struct t10g_thp *wanted,
		       struct t10g_infofield *info);

/* coeff_exchange_done */
static inline bool t10g_exchange_done(const struct t10g_exchange *exchange)
{
	return exchange->acknowledged == T10G_GROUPS && exchange->received == T10G_GROUPS;
}

#endif /* T1TOOL_10GBASE_T_PMA_H */
