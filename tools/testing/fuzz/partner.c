// SPDX-License-Identifier: GPL-2.0
/* An input chooses a snapshot, and is then a list of actions, each followed by some line time. */
#include "contract.h"
#include "partner.h"
#include "line/crc.h"

#define MAX_STEPS	3000
/* A recovery may take far longer than an input, so only one in this many is given one. */
#define RECOVERY_ODDS	64

static struct t1_random random_numbers;
static struct t1_cable cable = { .random = &random_numbers };
static struct t1_traffic traffic[BASET1_ROLES];

/**
 * struct trial - what one input has done
 * @script: for the forger
 * @forgeries: runs that are still to pass through it
 * @forged: it has run, so the partner may have sent frames that are not in its list
 * @overwrite: symbols to write over the partner's
 * @overwrite_at: where in its next run
 * @restarted: the port may have settings that allow no link, or that loop it back
 * @steps: of the cable so far
 * @deadline: on the cable's clock
 */
static struct trial {
	struct fuzz script;
	u32 forgeries;
	bool forged;
	struct fuzz overwrite;
	u32 overwrite_at;
	bool restarted;
	u32 steps;
	u64 deadline;
} trial;

static struct fuzz take_bytes(struct fuzz *input)
{
	size_t wanted = fuzz_take(input, 1) % 64;
	struct fuzz part = { input->data, min(wanted, input->size) };

	input->data += part.size;
	input->size -= part.size;
	return part;
}

static void overwrite(struct baset1_run *run, u8 *symbols)
{
	struct baset1_run bytes = { .symbols = trial.overwrite.data, .alphabet = BASET1_PAM3 };
	u32 at = trial.overwrite_at % run->count;

	baset1_run_copy(&bytes, min_t(u32, 4 * trial.overwrite.size, run->count - at), symbols, at);
	trial.overwrite.size = 0;
}

static void partner_transmit(struct t1_end *end, struct baset1_run *run, u64 until)
{
	static u8 symbols[T1_RUN_SIZE];
	struct fuzz script = trial.script;

	baset1_port_transmit(end->port, run, until);
	if (run->alphabet == BASET1_SILENCE || (!trial.forgeries && !trial.overwrite.size))
		return;

	memset(symbols, 0, sizeof(symbols));
	baset1_run_copy(run, run->count, symbols, 0);
	run->symbols = symbols;
	run->offset = 0;
	if (trial.forgeries) {
		trial.forgeries--;
		receiver.forge(&script, end->port, run, symbols);
	}
	if (trial.overwrite.size)
		overwrite(run, symbols);
}

static void partner_receive(struct t1_end *end, const struct baset1_run *run)
{
	baset1_port_receive(end->port, run);
}

static const struct t1_plug partner_plug = { partner_transmit, partner_receive };

static void do_nothing(struct fuzz *input, enum baset1_role end)
{
}

static void do_forge(struct fuzz *input, enum baset1_role end)
{
	trial.forgeries = 1 << fuzz_take(input, 1) % 12;
	trial.script = take_bytes(input);
	trial.forged = true;
}

static void do_overwrite(struct fuzz *input, enum baset1_role end)
{
	trial.overwrite_at = fuzz_take(input, 2);
	trial.overwrite = take_bytes(input);
}

static void do_front_end(struct fuzz *input, enum baset1_role end)
{
	front_end_disturb(input);
}

static void do_fault(struct fuzz *input, enum baset1_role end)
{
	u8 bits = fuzz_take(input, 1);

	cable.ends[end].fault = bits % 8 <= T1_JAMMED ? bits % 8 : T1_NO_FAULT;
	cable.reversed = bits & 8;
	cable.ends[end].mse = bits & 16 ? fuzz_take(input, 4) : 0;
}

static void do_timing(struct fuzz *input, enum baset1_role end)
{
	cable.step = fuzz_take(input, 2) * T1_SYMBOL_TICKS + 1;
	cable.ends[end].turnaround = BASET1_US(1) * (s8)fuzz_take(input, 1);
}

/* The partner's frames may be longer than any that is allowed. */
static void do_frames(struct fuzz *input, enum baset1_role end)
{
	static const u8 endless[1 << 15];
	u32 count = fuzz_take(input, 1) % 16 + 1, len = fuzz_take(input, 2);
	bool has_fcs = len & 0x8000;

	len %= end == PARTNER ? sizeof(endless) : BASET1_MAX_FRAME;
	while (count-- && traffic[end].count < T1_TRAFFIC_FRAMES) {
		struct baset1_tx_frame *frame = t1_traffic_add(&traffic[end], len ?: 1);

		frame->has_fcs = has_fcs;
		if (len > BASET1_MAX_FRAME)
			frame->data = endless;
	}
}

static void do_controls(struct fuzz *input, enum baset1_role end)
{
	static const u64 intervals[] = { 0, T1_MS(1), T1_MS(3), U64_MAX };
	u8 bits = fuzz_take(input, 1), time = fuzz_take(input, 1);

	t1_port(&cable, end)->controls = (struct baset1_controls){
		.tx_disable = bits & 1,
		.tx_lpi = bits & 2,
		.fast_down = bits & 4,
		.tx_lpi_timer = BASET1_US(time),
		.fast_down_timer = T1_MS(time),
		.call_interval = intervals[bits >> 3 & 3],
		.downshift = bits >> 5,
		.behind = time & 1,
	};
}

/* What management may do to the mailbox and the next page. */
static void do_manage(struct fuzz *input, enum baset1_role end)
{
	struct baset1_port *port = t1_port(&cable, end);
	u8 bits = fuzz_take(input, 1);

	port->oam.outbox_full |= bits & 1;
	port->oam.inbox_full &= !(bits & 2);
	port->oam.sent.ping_tx = bits & 4;
	port->oam.outbox.number = bits >> 4;
	if (bits & 8) {
		port->an.next_page = fuzz_take(input, 2);
		port->an.next_page_loaded = true;
	}
}

static void do_restart(struct fuzz *input, enum baset1_role end)
{
	struct baset1_config config = cable.ends[end].config;
	u8 bits = fuzz_take(input, 1);
	u32 offer;

	config.role ^= bits & 1;
	config.advertised.eee ^= !!(bits & 2);
	config.advertised.oam ^= !!(bits & 4);
	config.autoneg ^= !!(bits & 8);
	config.loopback = bits & 16;
	config.external = config.loopback && bits & 32 && !config.type->handshake;
	offer = bits & 64 ? fuzz_take(input, 3) : 0;
	config.base_page ^= offer;
	if (alter_type_settings)
		alter_type_settings(&config, bits & 2, offer);
	if (bits & 128)
		config.test_mode = fuzz_take(input, 1) % 8;
	if (!(receiver.test_modes & BIT(config.test_mode)))
		config.test_mode = 0;
	baset1_port_start(t1_port(&cable, end), &config);
	trial.restarted |= end == PORT;
}

static void (*const actions[])(struct fuzz *input, enum baset1_role end) = {
	do_nothing, do_forge, do_overwrite, do_front_end, do_fault, do_timing, do_frames,
	do_controls, do_manage, do_restart,
};

static bool pass_time(u32 steps)
{
	for (; steps && trial.steps < MAX_STEPS && cable.clock < trial.deadline; steps--) {
		t1_cable_step(&cable);
		trial.steps++;
	}
	require_valid_state(t1_port(&cable, PORT));
	return !steps;
}

static void start_trial(struct fuzz *input)
{
	static bool prepared;
	u8 choice = fuzz_take(input, 1);

	for (unsigned int i = 0; !prepared && i < BASET1_ROLES; i++)
		t1_traffic_init(&traffic[i], cable.random);
	if (!prepared)
		snapshots_take(&cable);
	prepared = true;

	snapshots_restore(&cable, choice);
	trial = (struct trial){ .deadline = cable.clock + receiver.span };
	for (unsigned int i = 0; i < BASET1_ROLES; i++) {
		traffic[i].count = 0;
		cable.ends[i].station.outgoing = &traffic[i];
		cable.ends[baset1_partner(i)].station.incoming = &traffic[i];
	}
	if (fuzz_take(input, 1) & 1)
		t1_port(&cable, PORT)->mac.impl = &baset1_impl_portable;
	cable.ends[PARTNER].plug = &partner_plug;
	front_end_start(&cable.ends[PORT]);
}

static void end_faults(void)
{
	front_end_restore(&cable.ends[PORT]);
	cable.step = T1_FRAME_TICKS;
	trial.forgeries = 0;
	trial.overwrite.size = 0;
	for (unsigned int i = 0; i < BASET1_ROLES; i++) {
		struct t1_end *end = &cable.ends[i];

		end->fault = T1_NO_FAULT;
		end->mse = 0;
		end->turnaround = 0;
		end->port->controls = (struct baset1_controls){};
		traffic[i].count = end->station.fetched;
	}
}

/* The port must find a partner that starts again, with no help, and take a frame from it. */
static void require_recovery(void)
{
	const struct t1_station *station = &cable.ends[PORT].station;
	u64 deadline = cable.clock + 2 * receiver.timeout;

	end_faults();
	baset1_port_start(t1_port(&cable, PARTNER), &cable.ends[PARTNER].config);
	do {
		require(cable.clock < deadline);
		require(t1_cable_await(&cable, true, deadline - cable.clock) != T1_NEVER);
		if (cable.ends[PARTNER].station.fetched == traffic[PARTNER].count)
			t1_traffic_add(&traffic[PARTNER], BASET1_MIN_FRAME);
		t1_cable_run(&cable, BASET1_US(200));
	} while (station->awaited != traffic[PARTNER].count);
}

void fuzz_one(struct fuzz *input)
{
	bool recover = baset1_crc32(0, input->data, input->size) % RECOVERY_ODDS == 1;
	u8 action;

	start_trial(input);
	do {
		action = fuzz_take(input, 1);
		actions[action % 16 % ARRAY_SIZE(actions)](input, action & 16 ? PARTNER : PORT);
	} while (pass_time((1 << (action >> 5)) - 1) && input->size);

	/* No frame is passed as good that is corrupt, repeated or out of order. */
	require(trial.forged || trial.restarted || !cable.ends[PORT].station.unexpected);
	if (recover && !trial.restarted && traffic[PARTNER].count < T1_TRAFFIC_FRAMES / 2)
		require_recovery();
}
