/* SPDX-License-Identifier: GPL-2.0 */
/* UML has no RAM that ioremap() reaches, so a module stands in for some. */
#ifndef BASET1_MODEL_UML_WINDOW_H
#define BASET1_MODEL_UML_WINDOW_H

#include <linux/ioport.h>
#include <linux/sizes.h>

#define UML_WINDOW_START	0x80000000U
#define UML_WINDOW_SIZE		SZ_64K

/* Only with CONFIG_INDIRECT_IOMEM. */
bool baset1_uml_window_holds(const struct resource *window);

#endif /* BASET1_MODEL_UML_WINDOW_H */
