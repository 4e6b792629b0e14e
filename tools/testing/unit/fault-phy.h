/* SPDX-License-Identifier: GPL-2.0 */
/* What test-faults needs to know of a PHY type. Each type's faults.c gives it. */
#ifndef FAULT_PHY_H
#define FAULT_PHY_H

#include "property.h"

/* link_fail_inhibit_timer (98.5.2), which is also the longest that a start-up may take. */
#define LINK_FAIL_INHIBIT	BASET1_US(97500)
/* The cable's longest step, by which every time in the test is uncertain. */
#define STEP			BASET1_US(8)

/**
 * struct fault_phy - a PHY type at one speed
 * @name: for the report
 * @type: the type
 * @has_eee: the ends can agree on EEE
 * @has_oam: the ends can agree on OAM
 * @speed: in Mb/s, what the faster direction must agree on; 0 if the type has no choice
 * @maxwait: the longest that a link may stay up with a bad receiver
 * @start_up: about how long a start-up takes, so that faults can be aimed at one
 * @before: how long before a lost frame its count may come
 * @after: how long after a lost frame its count may come
 * @set_up: completes the settings of cable @number, and prints them if @verbose; NULL if the
 *	ordinary cable will do
 */
struct fault_phy {
	const char *name;
	const struct baset1_type *type;
	bool has_eee;
	bool has_oam;
	u32 speed;
	u64 maxwait;
	u32 start_up;
	u64 before;
	u64 after;
	void (*set_up)(const struct fault_phy *phy, struct t1_cable *cable, u32 number,
		       bool verbose);
};

/* Add an array of &struct fault_phy, which ends with an entry that has no name. */
#define FAULT_PHYS(array) \
	static const struct fault_phy *const entry \
		__attribute((used, section("fault_phys"))) = (array)

/* The linker gathers the arrays of FAULT_PHYS() here. */
extern const struct fault_phy *const __start_fault_phys[], *const __stop_fault_phys[];

#endif /* FAULT_PHY_H */
