// SPDX-License-Identifier: GPL-2.0
/* A region of emulated I/O memory can never be removed. So this is a module of
 * its own, with no exit, and the model stays free to unload.
 */
#include <linux/logic_iomem.h>
#include <linux/module.h>

#include "uml-window.h"

static struct resource region = DEFINE_RES_MEM_NAMED(UML_WINDOW_START, UML_WINDOW_SIZE,
						     "baset1-uml-window");
static u32 words[UML_WINDOW_SIZE / sizeof(u32)];

/* The hardware's interface allows no other access. */
static bool is_word(unsigned int offset, int size)
{
	return !WARN_ON_ONCE(size != sizeof(u32) || offset % sizeof(u32) ||
			     offset >= sizeof(words));
}

static unsigned long window_read(void *priv, unsigned int offset, int size)
{
	return is_word(offset, size) ? READ_ONCE(words[offset / sizeof(u32)]) : ULONG_MAX;
}

static void window_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	if (is_word(offset, size))
		WRITE_ONCE(words[offset / sizeof(u32)], value);
}

static const struct logic_iomem_ops window_ops = {
	.read	= window_read,
	.write	= window_write,
};

static long window_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		       void **priv)
{
	*ops = &window_ops;
	return offset;
}

static const struct logic_iomem_region_ops region_ops = {
	.map = window_map,
};

bool baset1_uml_window_holds(const struct resource *window)
{
	return window->start >= region.start && window->end <= region.end;
}
EXPORT_SYMBOL_GPL(baset1_uml_window_holds);

static int __init window_init(void)
{
	return logic_iomem_add_region(&region, &region_ops);
}
module_init(window_init);

MODULE_DESCRIPTION("RAM for the register windows of BASE-T1 models under UML");
MODULE_LICENSE("GPL");
