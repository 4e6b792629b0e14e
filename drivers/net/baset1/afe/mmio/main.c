// SPDX-License-Identifier: GPL-2.0
/* Probes the memory-mapped AFE, and manages its power. */
#define pr_fmt(fmt) "baset1-mmio: " fmt

#include <linux/clk.h>
#include <linux/dma-mapping.h>
#include <linux/ethtool.h>
#include <linux/kthread.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reset.h>
#include <linux/suspend.h>

#include "mmio.h"

#define SHORTEST_LEAD_US	500
/* With the device's turnaround, the lead stays within the 5 ms that start-up tolerates. */
#define LONGEST_LEAD_US		4000
#define SERVICES_PER_LEAD	4

static unsigned int lead_us = 1000;
module_param(lead_us, uint, 0444);
MODULE_PARM_DESC(lead_us, "How far ahead to transmit, from 500 to 4000 us (default: 1000)");

/* An interrupt that cannot be parsed gives the same error as none. */
static bool names_interrupt(struct device *dev)
{
	return device_property_present(dev, "interrupts") ||
	       device_property_present(dev, "interrupts-extended");
}

/* The suppliers come first: the window may not answer before they are there. */
static int get_resources(struct mmio *mmio, struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct resource *window;

	mmio->clock = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(mmio->clock))
		return dev_err_probe(dev, PTR_ERR(mmio->clock), "cannot get the clock\n");

	mmio->reset = devm_reset_control_get_optional_exclusive(dev, NULL);
	if (IS_ERR(mmio->reset))
		return dev_err_probe(dev, PTR_ERR(mmio->reset), "cannot get the reset line\n");

	mmio->irq = platform_get_irq_optional(pdev, 0);
	if (mmio->irq == -ENXIO && !names_interrupt(dev))
		mmio->irq = 0;
	if (mmio->irq < 0)
		return dev_err_probe(dev, mmio->irq, "cannot get the interrupt\n");

	mmio->regs = devm_platform_get_and_ioremap_resource(pdev, 0, &window);
	if (IS_ERR(mmio->regs))
		return PTR_ERR(mmio->regs);
	if (resource_size(window) < AFE_WINDOW_SIZE)
		return dev_err_probe(dev, -EINVAL, "the register window is under 4 KiB\n");
	return 0;
}

static int power_on(struct mmio *mmio)
{
	int ret = clk_prepare_enable(mmio->clock);

	if (ret)
		dev_err(mmio->afe.dev, "cannot enable the clock: %pe\n", ERR_PTR(ret));
	mmio->clocked = !ret;
	return ret;
}

static void power_off(void *data)
{
	struct mmio *mmio = data;

	reset_control_assert(mmio->reset);
	if (mmio->clocked)
		clk_disable_unprepare(mmio->clock);
	mmio->clocked = false;
	mmio->stopped = false;
}

/* The PHY's own node may limit the speed too, which phylib applies. */
static int choose_rates(struct mmio *mmio, u32 rates)
{
	u32 max_speed = U32_MAX;

	device_property_read_u32(mmio->afe.dev, "max-speed", &max_speed);
	if (rates & AFE_RATE_750_MBD && max_speed >= SPEED_1000)
		mmio->afe.rates |= BASET1_RATE_750_MBD;
	if (rates & AFE_RATE_66_MBD && max_speed >= SPEED_100)
		mmio->afe.rates |= BASET1_RATE_66_MBD;
	if (!mmio->afe.rates)
		return baset1_mmio_fault(mmio, "max-speed is below every speed that it has");
	return 0;
}

static int read_capabilities(struct mmio *mmio)
{
	u32 rates, features, address_bits, turnaround_ns;

	if (baset1_mmio_read_checked(mmio, AFE_RATES, &rates) ||
	    baset1_mmio_read_checked(mmio, AFE_FEATURES, &features) ||
	    baset1_mmio_read_checked(mmio, AFE_TURNAROUND_NS, &turnaround_ns))
		return -EIO;
	if (turnaround_ns > AFE_LONGEST_TURNAROUND_NS)
		return baset1_mmio_fault(mmio, "a turnaround of %u ns is over the limit of %u",
					 turnaround_ns, AFE_LONGEST_TURNAROUND_NS);

	address_bits = FIELD_GET(AFE_FEATURE_ADDRESS_BITS, features);
	if (address_bits < 32 || address_bits > 64 ||
	    dma_set_mask_and_coherent(mmio->afe.dev, DMA_BIT_MASK(address_bits)))
		return baset1_mmio_fault(mmio, "DMA with %u address bits is not possible",
					 address_bits);

	mmio->afe.has_echo = features & AFE_FEATURE_ECHO;
	mmio->has_line_time = features & AFE_FEATURE_LINE_TIME;
	mmio->afe.turnaround_ns = lead_us * NSEC_PER_USEC + turnaround_ns;
	mmio->lead = BASET1_NS(mmio->afe.turnaround_ns);
	mmio->interval_us = lead_us / SERVICES_PER_LEAD;
	return choose_rates(mmio, rates);
}

static void destroy_port(void *pcs)
{
	baset1_pcs_destroy(pcs);
}

static int create_port(struct mmio *mmio)
{
	mmio->pcs = baset1_pcs_create(&mmio->afe);
	if (IS_ERR(mmio->pcs))
		return dev_err_probe(mmio->afe.dev, PTR_ERR(mmio->pcs), "cannot create the port\n");
	return devm_add_action_or_reset(mmio->afe.dev, destroy_port, mmio->pcs);
}

static int mmio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct mmio *mmio;
	int ret;

	mmio = devm_kzalloc(dev, sizeof(*mmio), GFP_KERNEL);
	if (!mmio)
		return -ENOMEM;
	mmio->afe.dev = dev;
	mmio->afe.real_time = true;
	mmio->afe.wake = baset1_mmio_wake;
	mmio->afe.line_time = baset1_mmio_line_time;
	baset1_mmio_time_init(mmio);
	init_waitqueue_head(&mmio->wakeup);
	platform_set_drvdata(pdev, mmio);

	ret = get_resources(mmio, pdev);
	if (ret)
		return ret;
	ret = power_on(mmio);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, power_off, mmio);
	if (ret)
		return ret;

	/* Both log their errors. For -ENODEV the driver core logs nothing more. */
	if (baset1_mmio_reset(mmio) || read_capabilities(mmio))
		return -ENODEV;

	ret = baset1_mmio_rings_create(mmio);
	if (ret)
		return ret;
	ret = create_port(mmio);
	if (ret)
		return ret;
	return baset1_mmio_thread_create(mmio);
}

/* The thread stops the device before it parks, and resets it before it next starts. */
static void turn_off(struct mmio *mmio)
{
	kthread_park(mmio->thread);
	power_off(mmio);
}

/* The device cannot tell a wake-up from any other signal, so the thread has to go on. That takes
 * a CPU with power, and an interrupt, since timers may stop.
 */
static bool listens_for_wake_up(struct mmio *mmio)
{
	if (!baset1_pcs_wakes_system(mmio->pcs))
		return false;
	if (mmio->irq && pm_suspend_no_platform())
		return true;
	dev_warn(mmio->afe.dev, "the line cannot wake the system: that needs %s\n",
		 mmio->irq ? "suspend-to-idle" : "an interrupt");
	return false;
}

static int mmio_suspend(struct device *dev)
{
	struct mmio *mmio = dev_get_drvdata(dev);

	/* The clock is still off if the last resume has failed. */
	if (!mmio->clocked)
		return 0;
	mmio->listening = listens_for_wake_up(mmio);
	baset1_pcs_suspend(mmio->pcs);
	if (mmio->listening)
		device_set_wakeup_path(dev);
	else
		turn_off(mmio);
	return 0;
}

static int mmio_resume(struct device *dev)
{
	struct mmio *mmio = dev_get_drvdata(dev);

	if (!mmio->listening) {
		int ret = power_on(mmio);

		if (ret)
			return ret;
		kthread_unpark(mmio->thread);
	}
	baset1_pcs_resume(mmio->pcs);
	return 0;
}

/* No DMA may outlast this kernel. */
static void mmio_shutdown(struct platform_device *pdev)
{
	struct mmio *mmio = platform_get_drvdata(pdev);

	if (!mmio->clocked)
		return;
	baset1_pcs_suspend(mmio->pcs);
	turn_off(mmio);
}

static DEFINE_SIMPLE_DEV_PM_OPS(mmio_pm_ops, mmio_suspend, mmio_resume);

static const struct of_device_id mmio_matches[] = {
	{ .compatible = "baset1,mmio-afe" },
	{}
};
MODULE_DEVICE_TABLE(of, mmio_matches);

static struct platform_driver mmio_driver = {
	.probe = mmio_probe,
	.shutdown = mmio_shutdown,
	.driver = {
		.name = "baset1-mmio",
		.of_match_table = mmio_matches,
		.pm = pm_sleep_ptr(&mmio_pm_ops),
	},
};

static int __init mmio_init(void)
{
	if (lead_us < SHORTEST_LEAD_US || lead_us > LONGEST_LEAD_US) {
		pr_err("lead_us=%u is not from %u to %u\n", lead_us, SHORTEST_LEAD_US,
		       LONGEST_LEAD_US);
		return -EINVAL;
	}
	return platform_driver_register(&mmio_driver);
}
module_init(mmio_init);

static void __exit mmio_exit(void)
{
	platform_driver_unregister(&mmio_driver);
}
module_exit(mmio_exit);

MODULE_DESCRIPTION("BASE-T1 memory-mapped front end");
MODULE_LICENSE("GPL");
