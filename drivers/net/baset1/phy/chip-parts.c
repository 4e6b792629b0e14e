// SPDX-License-Identifier: GPL-2.0
/* Which chips the driver takes, and the vendors' registers that it uses on them. It takes a chip
 * only when asked, because the chip may have a driver of its own.
 */
#include <linux/moduleparam.h>
#include <linux/property.h>

#include "chip.h"

/* The bits of an identifier, without the revision. */
#define MODEL_MASK	GENMASK(31, 4)
#define MAX_IDS		8

static unsigned int chip_ids[MAX_IDS];
static unsigned int chip_count;
module_param_array_named(phy_id, chip_ids, uint, &chip_count, 0444);
MODULE_PARM_DESC(phy_id, "Identifiers of up to 8 chips to drive");

static char *firmware_names[MAX_IDS];
static unsigned int firmware_count;
module_param_array_named(firmware, firmware_names, charp, &firmware_count, 0444);
MODULE_PARM_DESC(firmware, "For each identifier in phy_id, the file with its start-up writes");

/* TI's registers come from Linux's dp83tc811.c and dp83tg720.c, and from TI's drivers in
 * ti-ethernet-software. The DP83TC812's frame counters are in the register map of Oryx's
 * CycloneTCP, and are assumed to clear as the DP83TG720's do.
 */
#define DP83_CONTROL							\
	.reset			= { BASET1_C22, 31, BIT(15) },		\
	.restart		= { BASET1_C22, 31, BIT(14) },		\
	.power_down		= { BASET1_C22, MII_BMCR, BMCR_PDOWN },	\
	.restarts_without_link	= true
#define DP83TC_LINK	.link = { BASET1_C22, MII_BMSR, BMSR_LSTATUS }
#define DP83TC_WAKE	.wake = { MDIO_MMD_VEND2, 0x18b, BIT(6) }
#define DP83TG_WAKE	.wake = { MDIO_MMD_VEND2, 0x18c, BIT(0) }
#define DP83_FRAMES	.frame_counters = 0x639

#define DP83_DIAGNOSTICS						\
	.sqi		= { MDIO_MMD_VEND2, 0x871, GENMASK(3, 1) },	\
	.start		= { BASET1_C22, 30, BIT(15) },			\
	.finished	= { BASET1_C22, 30, GENMASK(1, 0) }

static const struct t1phy_diagnostics dp83tc812_diagnostics = {
	DP83_DIAGNOSTICS,
	.cable		= &dp83tc812_cable,
};

static const struct t1phy_diagnostics dp83tg720_diagnostics = {
	DP83_DIAGNOSTICS,
	.silence	= { MDIO_MMD_VEND2, 0x576, BIT(10) },
	.cable		= &dp83tg720_cable,
	.noise		= BIT(5),
};

static const struct t1phy_family dp83tc811 = { DP83_CONTROL, DP83TC_LINK };
static const struct t1phy_family dp83tc815 = { DP83_CONTROL, DP83TC_LINK, DP83TC_WAKE };

static const struct t1phy_family dp83tc812 = {
	DP83_CONTROL, DP83TC_LINK, DP83TC_WAKE, DP83_FRAMES,
	.diagnostics = &dp83tc812_diagnostics,
};

static const struct t1phy_family dp83tg720 = {
	DP83_CONTROL, DP83TG_WAKE, DP83_FRAMES,
	.diagnostics = &dp83tg720_diagnostics,
};

static const struct t1phy_family dp83tg721 = {
	DP83_CONTROL, DP83TG_WAKE,
	.diagnostics = &dp83tg720_diagnostics,
};

/* The driver of dissecto's HydraLink adapter takes the link from 1.1 at both speeds. */
static const struct t1phy_family bcm8988x = { .basic_control = true };

static const struct t1phy_family standard;

/* The names are those of parts.h, which has the identifiers. */
static const struct {
	const char *name;
	const struct t1phy_family *family;
} families[] = {
	{ "BCM8988x",	&bcm8988x },
	{ "DP83TC811",	&dp83tc811 },
	{ "DP83TC812",	&dp83tc812 },
	{ "DP83TC813",	&dp83tc812 },
	{ "DP83TC814",	&dp83tc812 },
	{ "DP83TC815",	&dp83tc815 },
	{ "DP83TC817",	&dp83tc815 },
	{ "DP83TG720",	&dp83tg720 },
	{ "DP83TG721",	&dp83tg721 },
};

/* The chip's row in parts.h, or NULL. */
const struct baset1_real_part *t1phy_chip_part(const struct phy_device *phydev)
{
	u32 id = phydev->phy_id ?: phydev->c45_ids.device_ids[MDIO_MMD_PMAPMD];

	return baset1_find_real_part(id);
}

const struct t1phy_family *t1phy_chip_family(const struct phy_device *phydev)
{
	const struct baset1_real_part *part = t1phy_chip_part(phydev);

	for (size_t i = 0; part && i < ARRAY_SIZE(families); i++)
		if (!strcmp(part->name, families[i].name))
			return families[i].family;
	return &standard;
}

static bool is_same_model(u32 id, u32 wanted)
{
	return id && id != U32_MAX && !((id ^ wanted) & MODEL_MASK);
}

static bool has_id(const struct phy_device *phydev, u32 wanted)
{
	for (int mmd = 1; phydev->is_c45 && mmd < MDIO_MMD_NUM; mmd++)
		if (is_same_model(phydev->c45_ids.device_ids[mmd], wanted))
			return true;
	return is_same_model(phydev->phy_id, wanted);
}

/* The chip's place in the parameter phy_id, or -1. */
static int place_in_parameter(const struct phy_device *phydev)
{
	for (unsigned int i = 0; i < chip_count; i++)
		if (has_id(phydev, chip_ids[i]))
			return i;
	return -1;
}

/* phylib forbids a PHY driver to match by "compatible", so the device tree has a property. */
bool t1phy_chip_is_chosen(struct phy_device *phydev)
{
	return device_property_present(&phydev->mdio.dev, "baset1,bind") ||
	       place_in_parameter(phydev) >= 0;
}

/* The file that the parameter "firmware" names for the chip, or NULL. */
const char *t1phy_chip_firmware_parameter(const struct phy_device *phydev)
{
	int place = place_in_parameter(phydev);

	if (place < 0 || place >= firmware_count || !firmware_names[place][0])
		return NULL;
	return firmware_names[place];
}

/* A file that no chip would get is a mistake, which would otherwise go unseen. */
int t1phy_chip_check_parameters(void)
{
	if (firmware_count <= chip_count)
		return 0;
	pr_err("baset1-phy: each file in firmware needs an identifier in phy_id\n");
	return -EINVAL;
}
