// SPDX-License-Identifier: GPL-2.0
#include "havoc.h"
#include "ledger.h"

#define LONGEST_SLIP	8

const char *const havoc_names[HAVOC_KINDS] = {
	[HAVOC_CUT]		= "cut",
	[HAVOC_BURST]		= "burst",
	[HAVOC_NOISE]		= "noise",
	[HAVOC_DROP]		= "dropped symbols",
	[HAVOC_REPEAT]		= "repeated symbols",
	[HAVOC_REVERSAL]	= "reversal",
	[HAVOC_RESET]		= "reset",
	[HAVOC_ROLES]		= "role change",
	[HAVOC_STALL]		= "AFE stall",
};

/**
 * struct victim - what the faults do to one end
 * @channel: between the cable and the port; it does the damage of the present faults
 * @mse: what the AFE reports for the run that is passing
 * @stalls: the number of faults that hold the port stopped
 */
struct victim {
	struct baset1_channel channel;
	u32 mse;
	unsigned int stalls;
};

static struct {
	struct t1_cable *cable;
	const struct t1_plug *station_plug;
	struct t1_plug plug;
	struct havoc_fault faults[HAVOC_FAULTS];
	struct havoc_fault *next;
	struct victim victims[BASET1_ROLES];
	bool reversed;
} havoc;

/* The SNR that gives each alphabet about the errors that PAM3 has, less that of PAM3. */
static const int snr_offsets_mdb[BASET1_ALPHABETS] = {
	[BASET1_PAM2] = -6000,
	[BASET1_PAM4] = 3500,
};

/* Below 10 Gb/s a line with bursts carries PAM2, which fails only at a larger error measure. */
static u32 scale_mse(const struct baset1_port *port, u32 mse)
{
	if (!port->type->octet_ticks && baset1_port_rx_speed(port) < 10000)
		return 4 * mse;
	return mse;
}

static void spoil(const struct havoc_fault *fault, enum baset1_role end, struct baset1_run *run)
{
	struct victim *victim = &havoc.victims[end];
	bool befalls = fault->both || fault->victim == end;

	if (fault->kind == HAVOC_STALL || (fault->kind == HAVOC_CUT && befalls)) {
		if (t1_port(havoc.cable, end)->status.rx_lpi && run->alphabet != BASET1_SILENCE)
			ledger_hide(&ledgers[baset1_partner(end)], run);
		run->alphabet = BASET1_SILENCE;
	} else if (fault->kind == HAVOC_BURST && befalls) {
		t1_cable_spoil(havoc.cable, fault->size, run);
	} else if (fault->kind == HAVOC_NOISE && befalls && run->alphabet != BASET1_SILENCE) {
		victim->channel.settings.snr_mdb = fault->size + snr_offsets_mdb[run->alphabet];
		victim->mse = max(victim->mse, scale_mse(t1_port(havoc.cable, end), fault->mse));
	}
}

static void pass_to_port(struct baset1_channel *channel, const struct baset1_run *run)
{
	struct victim *victim = container_of(channel, struct victim, channel);
	struct baset1_run heard = *run;

	heard.mse = victim->mse;
	havoc.station_plug->receive(&havoc.cable->ends[victim - havoc.victims], &heard);
}

/* Shorten @run so that no fault starts or ends inside it. */
static void stop_at_edge(struct baset1_run *run)
{
	for (struct havoc_fault *fault = havoc.faults; fault < havoc.next; fault++) {
		u64 edge = fault->start > run->start ? fault->start : fault->end;

		if (edge > run->start && edge < baset1_run_end(run))
			run->count = DIV_ROUND_UP(edge - run->start, run->period);
	}
}

static void havoc_receive(struct t1_end *end, const struct baset1_run *run)
{
	struct victim *victim = &havoc.victims[end - havoc.cable->ends];

	for (struct baset1_run rest = *run; rest.count;) {
		struct baset1_run piece = rest;

		/* Silence may be longer than the buffers for what takes its place. */
		piece.count = min_t(u32, piece.count, BASET1_MAX_RUN);
		stop_at_edge(&piece);
		baset1_run_skip(&rest, piece.count);
		victim->mse = piece.mse;
		victim->channel.settings = (struct baset1_channel_settings){
			.snr_mdb = BASET1_NO_NOISE,
			.reversed = havoc.reversed,
			.counts_silence = end->port->status.block_lock,
		};
		for (struct havoc_fault *fault = havoc.faults; fault < havoc.next; fault++)
			if (piece.start >= fault->start && piece.start < fault->end)
				spoil(fault, end - havoc.cable->ends, &piece);
		baset1_channel_deliver(&victim->channel, &piece);
	}
}

void havoc_attach(struct t1_cable *cable)
{
	memset(&havoc, 0, sizeof(havoc));
	havoc.cable = cable;
	havoc.next = havoc.faults;
	havoc.station_plug = cable->ends[0].plug;
	havoc.plug = (struct t1_plug){ havoc.station_plug->transmit, havoc_receive };
	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		cable->ends[end].plug = &havoc.plug;
		baset1_channel_init(&havoc.victims[end].channel, pass_to_port);
		baset1_channel_seed(&havoc.victims[end].channel, draw(0, U32_MAX), end);
		havoc.victims[end].channel.heard = t1_port(cable, end)->heard;
	}
}

/* Each power of two is as likely as the next. */
static u32 draw_scale(unsigned int least_bits, unsigned int most_bits)
{
	u32 low = BIT(draw(least_bits, most_bits - 1));

	return draw(low, 2 * low);
}

/* From 10 ns to 11 ms; a few outlast every timer of a start-up, with up to 180 ms. */
static u32 draw_length(enum havoc_kind kind)
{
	if (kind == HAVOC_DROP || kind == HAVOC_REPEAT)
		return 0;
	return draw(0, 63) ? draw_scale(6, 26) : draw_scale(26, 30);
}

/* Draw a fault that begins at @start. */
const struct havoc_fault *havoc_add(u64 start)
{
	struct havoc_fault *fault = havoc.next++;

	fault->kind = draw(0, HAVOC_KINDS - 1);
	fault->start = start;
	fault->end = start + draw_length(fault->kind);
	fault->victim = draw(0, 1);
	fault->both = draw(0, 1);
	if (fault->kind == HAVOC_NOISE) {
		/* From one error in 16 to one in 4096. A FEC gives out at one in 120 to 300. */
		fault->size = draw(9100, 15800);
		fault->mse = draw(0, 3) ? T1_MSE_20_DB : draw(T1_MSE_16_DB, T1_MSE_11_DB);
	} else if (fault->kind == HAVOC_BURST) {
		fault->size = draw(T1_GARBAGE, T1_JAMMED);
	} else if (fault->kind == HAVOC_DROP || fault->kind == HAVOC_REPEAT) {
		fault->size = draw(1, LONGEST_SLIP);
	}
	return fault;
}

static void restart(enum baset1_role end)
{
	if (!havoc.victims[end].stalls)
		t1_cable_start_end(havoc.cable, end, havoc.cable->ends[end].config.role);
}

static void change_role(enum baset1_role end)
{
	struct baset1_config *config = &havoc.cable->ends[end].config;

	config->role = baset1_partner(config->role);
	config->base_page ^= BASET1_PAGE_MASTER;
	restart(end);
}

/* As the engine does when an AFE loses the line, and regains it. */
static void stall(enum baset1_role end, bool begins)
{
	havoc.victims[end].stalls += begins ? 1 : -1;
	baset1_port_stop(t1_port(havoc.cable, end), BASET1_REASON_AFE);
	restart(end);
}

/* A fault's start concerns its victim, and its end the other end. */
static void act(const struct havoc_fault *fault, bool begins)
{
	enum baset1_role end = begins ? fault->victim : baset1_partner(fault->victim);

	if (fault->kind == HAVOC_STALL)
		stall(fault->victim, begins);
	else if (fault->kind == HAVOC_ROLES)
		change_role(end);
	else if (!begins && !fault->both)
		return;
	else if (fault->kind == HAVOC_RESET)
		restart(end);
	else if (fault->kind == HAVOC_REVERSAL)
		havoc.reversed = !havoc.reversed;
	else if (fault->kind == HAVOC_DROP)
		havoc.victims[end].channel.slip -= fault->size;
	else if (fault->kind == HAVOC_REPEAT)
		havoc.victims[end].channel.slip += fault->size;
}

/* Before each step of the cable. */
void havoc_act(void)
{
	u64 clock = havoc.cable->clock;

	for (struct havoc_fault *fault = havoc.faults; fault < havoc.next; fault++) {
		if (!fault->begun && clock >= fault->start) {
			fault->begun = true;
			act(fault, true);
		} else if (fault->begun && !fault->over && clock >= fault->end) {
			fault->over = true;
			act(fault, false);
		}
	}
}
