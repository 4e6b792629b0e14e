// SPDX-License-Identifier: GPL-2.0
#include "injector.h"
#include "flow.h"

#define LONGEST_SLIP	8

const char *const fault_names[FAULT_KINDS] = {
	[FAULT_CUT]		= "cut",
	[FAULT_BURST]		= "burst",
	[FAULT_NOISE]		= "noise",
	[FAULT_DROP]		= "dropped symbols",
	[FAULT_REPEAT]		= "repeated symbols",
	[FAULT_REVERSAL]	= "reversal",
	[FAULT_RESET]		= "reset",
	[FAULT_ROLES]		= "role change",
	[FAULT_STALL]		= "AFE stall",
};

/**
 * struct target - what the faults do to one end
 * @channel: between the cable and the port; it does the damage of the present faults
 * @mse: what the AFE reports for the run that is passing
 * @stalls: the number of faults that hold the port stopped
 */
struct target {
	struct baset1_channel channel;
	u32 mse;
	unsigned int stalls;
};

static struct {
	struct t1_cable *cable;
	const struct t1_plug *station_plug;
	struct t1_plug plug;
	struct fault faults[FAULTS_PER_CABLE];
	struct fault *next;
	struct target targets[BASET1_ROLES];
	bool reversed;
} injector;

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

static void spoil(const struct fault *fault, enum baset1_role end, struct baset1_run *run)
{
	struct target *target = &injector.targets[end];
	bool affected = fault->both || fault->target == end;

	if (fault->kind == FAULT_STALL || (fault->kind == FAULT_CUT && affected)) {
		if (t1_port(injector.cable, end)->status.rx_lpi && run->alphabet != BASET1_SILENCE)
			flow_hide(&flows[baset1_partner(end)], run);
		run->alphabet = BASET1_SILENCE;
	} else if (fault->kind == FAULT_BURST && affected) {
		t1_cable_spoil(injector.cable, fault->size, run);
	} else if (fault->kind == FAULT_NOISE && affected && run->alphabet != BASET1_SILENCE) {
		target->channel.settings.snr_mdb = fault->size + snr_offsets_mdb[run->alphabet];
		target->mse = max(target->mse, scale_mse(t1_port(injector.cable, end), fault->mse));
	}
}

static void pass_to_port(struct baset1_channel *channel, const struct baset1_run *run)
{
	struct target *target = container_of(channel, struct target, channel);
	struct baset1_run heard = *run;

	heard.mse = target->mse;
	injector.station_plug->receive(&injector.cable->ends[target - injector.targets], &heard);
}

/* Shorten @run so that no fault starts or ends inside it. */
static void stop_at_edge(struct baset1_run *run)
{
	for (struct fault *fault = injector.faults; fault < injector.next; fault++) {
		u64 edge = fault->start > run->start ? fault->start : fault->end;

		if (edge > run->start && edge < baset1_run_end(run))
			run->count = DIV_ROUND_UP(edge - run->start, run->period);
	}
}

static void receive(struct t1_end *end, const struct baset1_run *run)
{
	struct target *target = &injector.targets[end - injector.cable->ends];

	for (struct baset1_run rest = *run; rest.count;) {
		struct baset1_run piece = rest;

		/* Silence may be longer than the buffers for what takes its place. */
		piece.count = min_t(u32, piece.count, BASET1_MAX_RUN);
		stop_at_edge(&piece);
		baset1_run_skip(&rest, piece.count);
		target->mse = piece.mse;
		target->channel.settings = (struct baset1_channel_settings){
			.snr_mdb = BASET1_NO_NOISE,
			.reversed = injector.reversed,
			.counts_silence = end->port->status.block_lock,
		};
		for (struct fault *fault = injector.faults; fault < injector.next; fault++)
			if (piece.start >= fault->start && piece.start < fault->end)
				spoil(fault, end - injector.cable->ends, &piece);
		baset1_channel_deliver(&target->channel, &piece);
	}
}

void injector_attach(struct t1_cable *cable)
{
	memset(&injector, 0, sizeof(injector));
	injector.cable = cable;
	injector.next = injector.faults;
	injector.station_plug = cable->ends[0].plug;
	injector.plug = (struct t1_plug){ injector.station_plug->transmit, receive };
	for (unsigned int end = 0; end < BASET1_ROLES; end++) {
		cable->ends[end].plug = &injector.plug;
		baset1_channel_init(&injector.targets[end].channel, pass_to_port);
		baset1_channel_seed(&injector.targets[end].channel, draw(0, U32_MAX), end);
		injector.targets[end].channel.heard = t1_port(cable, end)->heard;
	}
}

/* Each power of two is as likely as the next. */
static u32 draw_scale(unsigned int least_bits, unsigned int most_bits)
{
	u32 low = BIT(draw(least_bits, most_bits - 1));

	return draw(low, 2 * low);
}

/* A fault lasts from 10 ns to 11 ms; a few outlast every timer of a start-up, with up to 180 ms. */
static u32 draw_length(enum fault_kind kind)
{
	if (kind == FAULT_DROP || kind == FAULT_REPEAT)
		return 0;
	return draw(0, 63) ? draw_scale(6, 26) : draw_scale(26, 30);
}

/* Draw a fault that begins at @start. */
const struct fault *injector_add(u64 start)
{
	struct fault *fault = injector.next++;

	fault->kind = draw(0, FAULT_KINDS - 1);
	fault->start = start;
	fault->end = start + draw_length(fault->kind);
	fault->target = draw(0, 1);
	fault->both = draw(0, 1);
	if (fault->kind == FAULT_NOISE) {
		/* From one error in 16 to one in 4096. A FEC gives out at one in 120 to 300. */
		fault->size = draw(9100, 15800);
		fault->mse = draw(0, 3) ? T1_MSE_20_DB : draw(T1_MSE_16_DB, T1_MSE_11_DB);
	} else if (fault->kind == FAULT_BURST) {
		fault->size = draw(T1_GARBAGE, T1_JAMMED);
	} else if (fault->kind == FAULT_DROP || fault->kind == FAULT_REPEAT) {
		fault->size = draw(1, LONGEST_SLIP);
	}
	return fault;
}

static void restart(enum baset1_role end)
{
	if (!injector.targets[end].stalls)
		t1_cable_start_end(injector.cable, end, injector.cable->ends[end].config.role);
}

static void change_role(enum baset1_role end)
{
	struct baset1_config *config = &injector.cable->ends[end].config;

	config->role = baset1_partner(config->role);
	config->base_page ^= BASET1_PAGE_MASTER;
	restart(end);
}

/* Stop and restart a port, as the engine does when an AFE loses the line, and regains it. */
static void stall(enum baset1_role end, bool begins)
{
	injector.targets[end].stalls += begins ? 1 : -1;
	baset1_port_stop(t1_port(injector.cable, end), BASET1_REASON_AFE);
	restart(end);
}

/* A fault's start concerns its target, and its end the other end. */
static void act(const struct fault *fault, bool begins)
{
	enum baset1_role end = begins ? fault->target : baset1_partner(fault->target);

	if (fault->kind == FAULT_STALL)
		stall(fault->target, begins);
	else if (fault->kind == FAULT_ROLES)
		change_role(end);
	else if (!begins && !fault->both)
		return;
	else if (fault->kind == FAULT_RESET)
		restart(end);
	else if (fault->kind == FAULT_REVERSAL)
		injector.reversed = !injector.reversed;
	else if (fault->kind == FAULT_DROP)
		injector.targets[end].channel.slip -= fault->size;
	else if (fault->kind == FAULT_REPEAT)
		injector.targets[end].channel.slip += fault->size;
}

/* Start and end the faults that are due. Call it before each step of the cable. */
void injector_step(void)
{
	u64 clock = injector.cable->clock;

	for (struct fault *fault = injector.faults; fault < injector.next; fault++) {
		if (!fault->begun && clock >= fault->start) {
			fault->begun = true;
			act(fault, true);
		} else if (fault->begun && !fault->over && clock >= fault->end) {
			fault->over = true;
			act(fault, false);
		}
	}
}
