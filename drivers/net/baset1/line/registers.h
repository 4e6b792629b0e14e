/* SPDX-License-Identifier: GPL-2.0 */
/* How a Clause 45 register is described, and how to find out which registers a PHY has.
 * register-table.h has the registers that PHY types share, and each type's description.h
 * has its own.
 */
#ifndef BASET1_LINE_REGISTERS_H
#define BASET1_LINE_REGISTERS_H

#include "base.h"

#include <linux/baset1/afe.h>
#include <linux/baset1/mdio-vendor.h>
#include <linux/baset1/mdio.h>
#include <linux/ethtool.h>

#include "autoneg/page.h"
#include "status.h"
#include "type.h"

struct baset1_config;

/* A read clears a latch or a count. */
#define BASET1_REG_LATCHES	BIT(0)
/* What a read clears cannot be had again, so a read that has failed is not retried. */
#define BASET1_REG_CONSUMES	BIT(1)
/* A read frees the OAM inbox, so a dump of the registers must never make one. */
#define BASET1_REG_FREES_INBOX	BIT(2)
/* A write sends something to the link partner, so a write that has failed is not retried. */
#define BASET1_REG_SENDS	BIT(3)
/* Only CAP_NET_ADMIN may see the value. */
#define BASET1_REG_PRIVILEGED	BIT(4)

/* Groups of shared registers that a PHY may lack. The control group is 1.2304, 1.2305 and
 * 3.2304 to 3.2306.
 */
#define BASET1_GROUP_CONTROL	BIT(0)
#define BASET1_GROUP_OAM	BIT(1)
#define BASET1_GROUP_AUTONEG	BIT(2)
#define BASET1_GROUP_SOFT_PCS	BIT(3)

struct baset1_field {
	const char *name;
	u16 mask;
};

/**
 * struct baset1_register - one row of a register table; an @mmd of 0 ends the table
 * @mmd: the MDIO manageable device
 * @address: the register's number
 * @title: what "t1tool regs" calls the register
 * @fields: the named bits, ended by an empty field; NULL for an array, which dumps leave out
 * @flags: %BASET1_REG_LATCHES and the like
 * @group: %BASET1_GROUP_OAM or the like, or 0 if every PHY with this table has the register
 * @kept: the bits that the PHY's driver writes back after a reset
 * @same_as: the address of the shared register that this one behaves as, or 0
 * @last: the last address of an array of registers, or 0
 */
struct baset1_register {
	u8 mmd;
	u16 address;
	const char *title;
	const struct baset1_field *fields;
	u8 flags;
	u8 group;
	u16 kept;
	u16 same_as;
	u16 last;
};

#define REG_FIELDS(...)			((const struct baset1_field[]){ __VA_ARGS__, {} })
#define REG_FLAG(name, bit)		{ name, BIT(bit) }
#define REG_BITS(name, high, low)	{ name, GENMASK(high, low) }
#define REG_WORD(name)			REG_FIELDS(REG_BITS(name, 15, 0))
#define REG_OCTETS(a, b) \
	REG_FIELDS(REG_BITS("octet_" #b, 15, 8), REG_BITS("octet_" #a, 7, 0))

/* Layouts that the shared table and a type's table both use. */
#define REG_PMA_CONTROL \
	REG_FIELDS(REG_FLAG("reset", 15), REG_FLAG("tx_disable", 14), REG_FLAG("low_power", 11))
#define REG_PCS_CONTROL	REG_FIELDS(REG_FLAG("reset", 15), REG_FLAG("loopback", 14))
#define REG_PCS_STATUS_1								\
	REG_FIELDS(REG_FLAG("tx_lpi_latched", 11), REG_FLAG("rx_lpi_latched", 10),	\
		   REG_FLAG("tx_lpi", 9), REG_FLAG("rx_lpi", 8), REG_FLAG("fault", 7),	\
		   REG_FLAG("link_latched", 2))
#define REG_PCS_STATUS_2								\
	REG_FIELDS(REG_FLAG("link", 10), REG_FLAG("hi_rfer", 9),			\
		   REG_FLAG("block_lock", 8), REG_FLAG("hi_rfer_latched", 7),		\
		   REG_FLAG("block_lock_latched", 6), REG_BITS("rfer_errors", 5, 0))

static inline u16 baset1_bit_if(bool condition, u16 bit)
{
	return condition ? bit : 0;
}

static inline bool baset1_type_has_oam(const struct baset1_type *type)
{
	return type->groups & BASET1_GROUP_OAM;
}

/* The code in 1.2100 of the type's highest speed. */
static inline unsigned int baset1_top_code(const struct baset1_type *type)
{
	return fls64(type->codes) - 1;
}

/* The speed that a code in 1.2100 selects. Another type's code gives the highest speed. */
static inline u32 baset1_speed_of_code(const struct baset1_type *type, unsigned int code)
{
	if (!(type->codes & BIT(code)))
		return type->speed;
	return type->speed >> (baset1_top_code(type) - code);
}

/* The code in 1.2100 that selects @speed, or -1 if the type lacks that speed. */
static inline int baset1_code_of_speed(const struct baset1_type *type, u32 speed)
{
	for (unsigned int code = 0; code <= baset1_top_code(type); code++)
		if (type->codes & BIT(code) && baset1_speed_of_code(type, code) == speed)
			return code;
	return -1;
}

#define BASET1_MAX_TYPES	4

/**
 * struct baset1_register_map - the PHY types and registers of one PHY
 * @shared: the table of register-table.h
 * @groups: the groups of @shared that the PHY has
 * @type_count: how many of @types are in use
 * @types: the PHY's types, the fastest first
 */
struct baset1_register_map {
	const struct baset1_register *shared;
	u8 groups;
	u8 type_count;
	const struct baset1_type *types[BASET1_MAX_TYPES];
};

/* Add the types in order, the fastest first, and after %BASET1_GROUP_SOFT_PCS is set. The soft
 * PCS lends the control group to a type for which the standard has no such registers.
 */
static inline void baset1_map_add_type(struct baset1_register_map *map,
				       const struct baset1_type *type)
{
	map->types[map->type_count++] = type;
	map->groups |= type->groups;
	if (map->groups & BASET1_GROUP_SOFT_PCS && type->pma_control == BASET1_PMA_CTRL)
		map->groups |= BASET1_GROUP_CONTROL;
}

/* The PHY's type that @code selects in 1.2100, or NULL. */
static inline const struct baset1_type *baset1_map_type_of(const struct baset1_register_map *map,
							   unsigned int code)
{
	for (unsigned int i = 0; i < map->type_count; i++)
		if (map->types[i]->codes & BIT(code))
			return map->types[i];
	return NULL;
}

static inline u32 baset1_register_key(unsigned int mmd, unsigned int address)
{
	return mmd << 16 | address;
}

/* The PHY's first register, in the order of MMD and address, that ends at @key or later. */
static inline const struct baset1_register *
baset1_map_search(const struct baset1_register_map *map, u32 key)
{
	const struct baset1_register *best = NULL;

	for (unsigned int i = 0; i <= map->type_count; i++) {
		const struct baset1_register *reg = i ? map->types[i - 1]->registers : map->shared;

		while (reg->mmd && (reg->group & ~map->groups ||
				    baset1_register_key(reg->mmd, reg->last ?: reg->address) < key))
			reg++;
		if (reg->mmd && (!best || baset1_register_key(reg->mmd, reg->address) <
					  baset1_register_key(best->mmd, best->address)))
			best = reg;
	}
	return best;
}

/* The PHY's register at an address, or NULL. */
static inline const struct baset1_register *
baset1_map_find(const struct baset1_register_map *map, unsigned int mmd, unsigned int address)
{
	const struct baset1_register *reg;

	reg = baset1_map_search(map, baset1_register_key(mmd, address));
	return reg && reg->mmd == mmd && reg->address <= address ? reg : NULL;
}

/* The PHY's register after @reg, or its first if @reg is NULL. Arrays are left out. */
static inline const struct baset1_register *
baset1_map_next(const struct baset1_register_map *map, const struct baset1_register *reg)
{
	do {
		u32 key = reg ? baset1_register_key(reg->mmd, reg->last ?: reg->address) + 1 : 0;

		reg = baset1_map_search(map, key);
	} while (reg && !reg->fields);
	return reg;
}

/* The bits that have a name. The others are reserved, and read as 0. */
static inline u16 baset1_named_bits(const struct baset1_register *reg)
{
	u16 bits = 0;

	for (const struct baset1_field *field = reg->fields; field && field->name; field++)
		bits |= field->mask;
	return bits;
}

/**
 * struct baset1_type_regs - what the soft PCS's register file holds for one of its types
 * @port: the port
 * @afe: the port's front end
 * @test_mode: bits 15:13 of the type's test register
 * @own: storage that the type defines
 */
struct baset1_type_regs {
	struct baset1_port *port;
	const struct baset1_afe *afe;
	u8 test_mode;
	u8 own[16] __aligned(8);
};

/**
 * struct baset1_register_ops - a type's part in the soft PCS's register file
 * @reset: restores the defaults of a PMA reset
 * @configure: completes the port's configuration before a start
 * @value: gives the value of any register of the PHY. @shared is the value that the shared
 *	code has found for it, or for the register that it is the same as.
 * @was_read: clears what a read clears
 * @write: sees each write after the shared code, and returns whether the port must restart
 *
 * A type whose registers all behave as shared ones needs none of these.
 */
struct baset1_register_ops {
	void (*reset)(struct baset1_type_regs *regs);
	void (*configure)(const struct baset1_type_regs *regs, struct baset1_config *config);
	u16 (*value)(const struct baset1_type_regs *regs, int mmd, int address, u16 shared);
	void (*was_read)(struct baset1_type_regs *regs, int mmd, int address);
	bool (*write)(struct baset1_type_regs *regs, int mmd, int address, u16 value);
};

#endif /* BASET1_LINE_REGISTERS_H */
