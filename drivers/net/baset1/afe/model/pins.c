// SPDX-License-Identifier: GPL-2.0
/* What a board would wire to the device: its clock, reset line and interrupt. */
#include <linux/device.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/property.h>

#include "model.h"

static int set_clocked(struct clk_hw *clock, bool clocked)
{
	struct model *model = container_of(clock, struct model, clock);

	guard(mutex)(baset1_plug_lock(&model->plug));
	model->clocked = clocked;
	return 0;
}

static int clock_prepare(struct clk_hw *clock)
{
	return set_clocked(clock, true);
}

static void clock_unprepare(struct clk_hw *clock)
{
	set_clocked(clock, false);
}

static const struct clk_ops clock_ops = {
	.prepare	= clock_prepare,
	.unprepare	= clock_unprepare,
};

static int create_clock(struct model *model, struct device *dev)
{
	const struct clk_init_data init = { .name = dev_name(dev), .ops = &clock_ops };
	int ret;

	model->clock.init = &init;
	ret = devm_clk_hw_register(dev, &model->clock);
	if (ret)
		return ret;
	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &model->clock);
}

static int set_in_reset(struct reset_controller_dev *reset, bool in_reset)
{
	struct model *model = container_of(reset, struct model, reset);

	guard(mutex)(baset1_plug_lock(&model->plug));
	model->in_reset = in_reset;
	if (in_reset)
		baset1_model_reset(model);
	return 0;
}

static int reset_assert(struct reset_controller_dev *reset, unsigned long id)
{
	return set_in_reset(reset, true);
}

static int reset_deassert(struct reset_controller_dev *reset, unsigned long id)
{
	return set_in_reset(reset, false);
}

static const struct reset_control_ops reset_ops = {
	.assert		= reset_assert,
	.deassert	= reset_deassert,
};

static int reset_xlate(struct reset_controller_dev *reset, const struct of_phandle_args *args)
{
	return 0;
}

static int create_reset(struct model *model, struct device *dev)
{
	model->reset.ops = &reset_ops;
	model->reset.owner = THIS_MODULE;
	model->reset.of_node = dev->of_node;
	model->reset.of_xlate = reset_xlate;
	model->reset.nr_resets = 1;
	return devm_reset_controller_register(dev, &model->reset);
}

/* The clock comes last, since a driver's probe waits for it. */
int baset1_model_inputs_create(struct model *model, struct device *dev)
{
	int ret;

	ret = create_reset(model, dev);
	if (ret)
		return ret;
	return create_clock(model, dev);
}

static int map_irq(struct irq_domain *domain, unsigned int irq, irq_hw_number_t number)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	return 0;
}

static const struct irq_domain_ops domain_ops = {
	.map	= map_irq,
	.xlate	= irq_domain_xlate_onecell,
};

static void remove_domain(void *domain)
{
	irq_dispose_mapping(irq_find_mapping(domain, 0));
	irq_domain_remove(domain);
}

int baset1_model_irq_create(struct model *model, struct device *dev)
{
	model->domain = irq_domain_create_linear(dev_fwnode(dev), 1, &domain_ops, NULL);
	if (!model->domain)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, remove_domain, model->domain);
}

void baset1_model_interrupt(struct model *model)
{
	unsigned int irq = irq_find_mapping(model->domain, 0);

	if (irq)
		generic_handle_irq_safe(irq);
}
