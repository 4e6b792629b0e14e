// SPDX-License-Identifier: GPL-2.0
#include <linux/device.h>

#include "cable.h"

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

static const struct baset1_plug_ops port_ops = {
	.begin		= port_begin,
	.receive	= port_receive,
	.transmit	= port_transmit,
	.end		= port_end,
	.echo		= port_echo,
	.hold		= port_hold,
};

/* True once for each backlog, when another step like the last would use it up. */
bool sim_port_runs_low(struct sim_port *port)
{
	if (!port->backlog || 2 * baset1_pcs_queued(port->pcs) > port->queued)
		return false;
	port->backlog = false;
	return true;
}

static void wake_cable(struct baset1_afe *afe)
{
	baset1_plug_wake(&container_of(afe, struct sim_port, afe)->plug);
}

u32 sim_port_rates(unsigned int multigbase_a)
{
	switch (multigbase_a) {
	case 0:
		return BASET1_RATE_750_MBD | BASET1_RATE_66_MBD | BASET1_RATE_DME;
	case 2500:
		return BASET1_RATES_2G5;
	case 5000:
		return BASET1_RATES_5G;
	case 10000:
		return BASET1_RATES_10G;
	}
	return 0;
}

int sim_port_create(struct sim_port *port, struct device *dev, unsigned int index,
		    unsigned int side, unsigned int multigbase_a)
{
	struct baset1_pcs *pcs;

	port->plug.ops = &port_ops;
	port->afe.dev = dev;
	port->afe.master = side == 0;
	port->afe.camera = multigbase_a && side == 1;
	port->afe.has_echo = true;
	port->afe.rates = sim_port_rates(multigbase_a);
	port->afe.turnaround_ns = ((u32)SIM_DME_STEP + BASET1_DME_TICKS) / BASET1_TICKS_PER_NS;
	port->afe.wake = wake_cable;
	port->afe.ifname = devm_kasprintf(dev, GFP_KERNEL, "t1%c%u", 'a' + side, index);
	if (!port->afe.ifname)
		return -ENOMEM;

	pcs = baset1_pcs_create(&port->afe);
	if (IS_ERR(pcs))
		return dev_err_probe(dev, PTR_ERR(pcs), "cannot create %s\n", port->afe.ifname);
	port->pcs = pcs;
	return 0;
}

void sim_port_destroy(struct sim_port *port)
{
	if (port->pcs)
		baset1_pcs_destroy(port->pcs);
	port->pcs = NULL;
}

void sim_port_suspend(struct sim_port *port)
{
	if (port->pcs)
		baset1_pcs_suspend(port->pcs);
}

void sim_port_resume(struct sim_port *port)
{
	if (port->pcs)
		baset1_pcs_resume(port->pcs);
}
