// SPDX-License-Identifier: GPL-2.0
/* Any reads and writes, between which the port runs against a partner. */
#include "../../../../kunit/fixture/cable.h"
#include "../chip.h"
#include "../contract.h"

#define MAX_STEPS	2000

static struct t1_cable cable;
static struct baset1_pcs *pcs;

static void transmit(struct t1_end *end, struct baset1_run *run, u64 until)
{
	u64 start = pcs->port.now;

	baset1_pcs_begin(pcs);
	baset1_pcs_transmit(pcs, run, until);
	require_valid_run(&pcs->port, run, start);
	baset1_pcs_end(pcs);
}

static void receive(struct t1_end *end, const struct baset1_run *run)
{
	baset1_pcs_begin(pcs);
	baset1_pcs_receive(pcs, run);
	baset1_pcs_end(pcs);
}

static void start_partner(struct fuzz *input)
{
	u8 bits = fuzz_take(input, 1), offer = fuzz_take(input, 1);
	unsigned int types = 0;

	while (baset1_types[types])
		types++;
	cable.ends[0].config = (struct baset1_config){
		.type = baset1_types[types - 1 - bits / 16 % types],
		.advertised = { .eee = true, .oam = true },
		.autoneg = bits & 2,
		.base_page = BASET1_PAGE_IEEE_802_3 | T1_BOTH_SPEEDS | offer << 8,
	};
	if (alter_type_settings)
		alter_type_settings(&cable.ends[0].config, bits & 8, offer ^ 7);
	t1_cable_start_end(&cable, 0, bits & 1);
	cable.ends[1].fault = bits & 4 ? T1_JAMMED : T1_NO_FAULT;
}

/* The cable's clock cannot be moved on, but the wait for a quiet line can be cut short. */
static void give_echo(struct fuzz *input)
{
	struct baset1_echo echo = {};

	echo.pulse_mv = fuzz_take(input, 2);
	echo.noise_mv = fuzz_take(input, 2);
	for (u32 at = fuzz_take(input, 2), n = 8; n--; at++)
		echo.mv[at % BASET1_ECHO_SAMPLES] = fuzz_take(input, 2);
	pcs->cable_test.quiet_at = 0;
	baset1_pcs_echo(pcs, &echo);
}

static void start(struct fuzz *input)
{
	static const struct t1_plug plug = { transmit, receive };
	static const u32 fast_rates[] = { 0, BASET1_RATES_2G5, BASET1_RATES_5G, BASET1_RATES_10G };
	static struct t1_random random;
	static struct baset1_afe afe;
	u8 bits = fuzz_take(input, 1);

	afe = (struct baset1_afe){
		.master = bits & 1,
		.has_echo = !(bits & 2),
		.rates = (~bits >> 2 & 3 ?: BASET1_RATE_750_MBD) |
			 (bits & 16 ? 0 : BASET1_RATE_DME) | fast_rates[bits >> 6],
		.camera = bits & 32,
		.turnaround_ns = 2000,
	};
	pcs = chip_create(&afe);
	random.state = bits;
	t1_cable_init(&cable, pcs->port.mac.impl, 0, &random);
	cable.step = BASET1_US(16);
	cable.ends[1].port = &pcs->port;
	cable.ends[1].plug = &plug;
	start_partner(input);
}

void fuzz_one(struct fuzz *input)
{
	u32 steps = 0;

	start(input);
	while (input->size) {
		u8 move = fuzz_take(input, 1);

		if (move < 160)
			chip_access(pcs, input);
		else if (move < 176)
			start_partner(input);
		else if (move < 200)
			give_echo(input);
		else if (move < 204)
			baset1_pcs_lose_line(pcs, BASET1_UNDERRUN);
		else if (move < 208)
			baset1_pcs_regain_line(pcs);
		else
			for (u32 n = 1 << 3 * (move & 3); n-- && steps < MAX_STEPS; steps++)
				t1_cable_step(&cable);
	}
}
