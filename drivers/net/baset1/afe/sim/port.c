// SPDX-License-Identifier: GPL-2.0
/* A virtual port: the least that an AFE driver needs to run a soft PCS. */
#include <linux/device.h>

#include "chips/board.h"
#include "sim.h"

static struct baset1_pcs *to_pcs(struct baset1_plug *plug)
{
	return container_of(plug, struct sim_port, plug)->pcs;
}

static void port_begin(struct baset1_plug *plug)
{
	struct sim_port *port = container_of(plug, struct sim_port, plug);

	port->queued = baset1_pcs_queued(port->pcs);
	port->backlog |= port->queued >= BASET1_TX_QUEUE / 2;
	baset1_pcs_set_paused(port->pcs, false);
	baset1_pcs_begin(port->pcs);
}

static void port_receive(struct baset1_plug *plug, const struct baset1_run *run)
{
	baset1_pcs_receive(to_pcs(plug), run);
}

static bool port_transmit(struct baset1_plug *plug, struct baset1_run *run, u64 until)
{
	baset1_pcs_transmit(to_pcs(plug), run, until);
	return true;
}

static unsigned int port_end(struct baset1_plug *plug)
{
	return baset1_pcs_end(to_pcs(plug));
}

static void port_echo(struct baset1_plug *plug, const struct baset1_echo *echo)
{
	baset1_pcs_echo(to_pcs(plug), echo);
}

static void port_hold(struct baset1_plug *plug)
{
	baset1_pcs_set_paused(to_pcs(plug), true);
}

static void port_oscillator(struct baset1_plug *plug, s32 ppb, u64 line_time)
{
	baset1_pcs_set_oscillator(to_pcs(plug), ppb, line_time);
}

static const struct baset1_plug_ops port_ops = {
	.begin		= port_begin,
	.receive	= port_receive,
	.transmit	= port_transmit,
	.end		= port_end,
	.echo		= port_echo,
	.hold		= port_hold,
	.oscillator	= port_oscillator,
};

/* Returns true once for each backlog, when another step like the last would use it up. */
bool baset1_sim_port_runs_low(struct sim_port *port)
{
	if (!port->backlog || 2 * baset1_pcs_queued(port->pcs) > port->queued)
		return false;
	port->backlog = false;
	return true;
}

static struct sim_cable *to_cable(struct baset1_afe *afe)
{
	return container_of(afe, struct sim_port, afe)->plug.end->cable;
}

static void wake_cable(struct baset1_afe *afe)
{
	sim_wake(to_cable(afe));
}

static void hurry_cable(struct baset1_afe *afe)
{
	baset1_sim_hurry(to_cable(afe));
}

static u64 port_line_time(struct baset1_afe *afe)
{
	return baset1_sim_line_time(to_cable(afe));
}

static void port_catch_up(struct baset1_afe *afe)
{
	baset1_sim_catch_up(to_cable(afe));
}

static u32 port_random(struct baset1_afe *afe)
{
	struct sim_port *port = container_of(afe, struct sim_port, afe);

	return baset1_random_at((u32)atomic_inc_return(&port->random), 0);
}

/* @part is the model of a chip to put in front of the soft PCS, or NULL. */
int baset1_sim_port_init(struct sim_cable *cable, unsigned int index, unsigned int side, u32 rates,
			 const struct baset1_part *part)
{
	struct sim_port *port = &cable->ends[side].port;
	struct device *dev = cable->dev;

	port->plug.ops = &port_ops;
	port->afe.dev = dev;
	port->afe.master = side == 0;
	port->afe.camera = cable->tdd && side == 1;
	port->afe.has_echo = true;
	port->afe.rates = part ? part->rates : rates;
	port->afe.turnaround_ns = ((u32)SIM_DME_STEP + BASET1_DME_TICKS) / BASET1_TICKS_PER_NS;
	port->afe.wake = wake_cable;
	port->afe.hurry = hurry_cable;
	port->afe.random = port_random;
	port->afe.line_time = port_line_time;
	port->afe.catch_up = port_catch_up;
	port->afe.ifname = devm_kasprintf(dev, GFP_KERNEL, "t1%c%u", 'a' + side, index);
	if (!port->afe.ifname)
		return -ENOMEM;
	if (!part)
		return 0;
	port->board = baset1_chip_board_create(part, &port->afe);
	return port->board ? 0 : -ENOMEM;
}

int baset1_sim_port_create(struct sim_port *port)
{
	struct baset1_pcs *pcs;

	pcs = baset1_pcs_create_on(&port->afe, port->board ? &port->board->port : NULL);
	if (IS_ERR(pcs))
		return dev_err_probe(port->afe.dev, PTR_ERR(pcs), "cannot create %s\n",
				     port->afe.ifname);
	port->pcs = pcs;
	return 0;
}

void baset1_sim_port_destroy(struct sim_port *port)
{
	if (port->pcs)
		baset1_pcs_destroy(port->pcs);
	port->pcs = NULL;
}
