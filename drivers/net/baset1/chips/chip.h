/* SPDX-License-Identifier: GPL-2.0 */
/* Models of PHY chips. A model puts a real part's identifier and registers in front of a soft
 * PCS, so that the part's own driver runs the link.
 *
 *	PHY driver -> MDIO bus -> the model's table -> the soft PCS's registers -> the cable
 *
 * A model is one file with one &struct baset1_part, which parts.c lists. Everything in a model
 * runs under the chip's lock, and may sleep.
 */
#ifndef BASET1_CHIPS_CHIP_H
#define BASET1_CHIPS_CHIP_H

#include <linux/baset1/afe.h>
#include <linux/baset1/mdio-vendor.h>
#include <linux/bitfield.h>
#include <linux/phy.h>
#include <linux/xarray.h>

#include "line/registers.h"
#include "parts.h"

struct baset1_chip;

/**
 * struct baset1_chip_register - a row of a model's table: one register, or a range of them
 * @mmd: the MMD, or %BASET1_C22
 * @address: the register, or the first of the range
 * @last: the last register of the range, or 0
 * @from_pcs: the register is the soft PCS's own at the same address, with its latches
 * @value: for any other register, what a hard reset stores in it
 * @read_only: a write stores nothing, and does not reach the soft PCS
 * @read: optional; returns what a read gives. @value is what is stored, or what the soft PCS gave.
 * @write: optional; returns what to store, or to pass to the soft PCS, or %CHIP_DISCARD
 *
 * The first row that holds an address counts. Registers 2 and 3, and each MMD's 5 and 6, need no
 * row, and nor do Clause 22's 13 and 14. Any other register without a row stores what is written
 * if it is a vendor's, and otherwise reads 0. A vendor's are Clause 22's from 16, all of MMDs 30
 * and 31, and those of other MMDs from 0x8000.
 */
struct baset1_chip_register {
	u8 mmd;
	u16 address;
	u16 last;
	bool from_pcs;
	u16 value;
	bool read_only;
	u16 (*read)(struct baset1_chip *chip, u16 address, u16 value);
	int (*write)(struct baset1_chip *chip, u16 address, u16 value);
};

#define CHIP_DISCARD	(-1)

/* The commonest rows. */
#define CHIP_STANDARD(mmd, first, last)	{ mmd, first, last, .from_pcs = true }
#define CHIP_CONSTANT(mmd, address, word)	{ mmd, address, .value = word, .read_only = true }

/* What TC10 has done. A part's own refusal is no failure. */
enum baset1_chip_tc10_event {
	CHIP_LPS_RECEIVED,
	CHIP_WUR_RECEIVED,
	CHIP_WUP_RECEIVED,
	CHIP_WOKEN_BY_PIN,
	CHIP_SLEEP_FAILED,
	CHIP_TC10_EVENTS
};

/**
 * struct baset1_chip_tc10 - what a model's registers say of TC10
 * @enabled: the part takes part in sleep and wake-up
 * @refuse: it refuses each request of its partner's
 * @ignore_wup: it sleeps on through a WUP
 * @wup_to_pin: a WUP from the line pulses the wake pin
 * @wur_to_pin: a WUR from the line pulses the wake pin
 * @pin_to_wup: without a link, a pulse on the pin wakes the part and sends a WUP
 * @pin_to_wur: with a link, a pulse on the pin sends WUR
 * @ack_us: sleep_ack_timer
 * @request_us: sleep_req_timer
 */
struct baset1_chip_tc10 {
	bool enabled;
	bool refuse;
	bool ignore_wup;
	bool wup_to_pin;
	bool wur_to_pin;
	bool pin_to_wup;
	bool pin_to_wur;
	u16 ack_us;
	u16 request_us;
};

/**
 * struct baset1_part - a model
 * @name: what "chips=" calls the part
 * @id: the PHY identifier
 * @rates: the soft PCS's rates. %BASET1_RATE_DME gives it Clause 98.
 * @devices: the MMDs, as registers 5 and 6 have them; 0 for a part with only Clause 22
 * @clause_45: the board declares the part as Clause 45. Otherwise phylib uses Clause 22 frames,
 *	and registers 13 and 14 for an MMD.
 * @interface: how the board joins the part to the MAC
 * @registers: the table
 * @register_count: its length
 * @state_size: the size of the model's own state, which a hard reset fills with zeros
 * @reset: optional; completes a hard reset, after the stored registers and the straps
 * @link_changed: optional; called for each rise and each loss of the standard's link, before
 *	the next access and before @interrupt_pending
 * @tc10_event: set for a part with TC10 and a wake pin; called at the same times as @link_changed,
 *	once for each kind of event since the last
 * @interrupt_pending: optional; the level of the interrupt pin, asked after each change of link,
 *	access and write to debugfs. Without it the board has no interrupt, and phylib polls.
 * @polled_by_default: the interrupt is connected only on request
 */
struct baset1_part {
	const char *name;
	u32 id;
	u32 rates;
	u32 devices;
	bool clause_45;
	phy_interface_t interface;
	const struct baset1_chip_register *registers;
	size_t register_count;
	size_t state_size;
	void (*reset)(struct baset1_chip *chip);
	void (*link_changed)(struct baset1_chip *chip, bool up);
	void (*tc10_event)(struct baset1_chip *chip, enum baset1_chip_tc10_event event);
	bool (*interrupt_pending)(struct baset1_chip *chip);
	bool polled_by_default;
};

#define CHIP_REGISTERS(...) .registers = (__VA_ARGS__), .register_count = ARRAY_SIZE(__VA_ARGS__)

/**
 * struct baset1_chip - one chip on a cable
 * @part: its model
 * @state: the model's own
 * @strap_master: the role after a hard reset
 * @strap_autoneg: a hard reset enables Clause 98, if the part has it
 * @strap_managed: after a hard reset the part waits for its host. A model that has such a strap
 *	calls baset1_chip_hold() from its reset.
 * @temperature: of the die, in degrees Celsius
 * @undervoltage: a supply is too low
 * @reset_ms: how long the model "standard" does not answer after a reset
 * @strap_eee: a hard reset makes the model "standard" advertise EEE
 * @resets_together: a PCS reset of the model "standard" is a hard reset (45.2.3.1.1)
 * @pcs: the soft PCS behind the registers
 * @stored: the registers that have been written since the last hard reset
 * @silent_until: the wall time until which the part does not answer
 */
struct baset1_chip {
	const struct baset1_part *part;
	void *state;
	u32 strap_master;
	u32 strap_autoneg;
	u32 strap_managed;
	s32 temperature;
	u32 undervoltage;
	u32 reset_ms;
	u32 strap_eee;
	u32 resets_together;
	struct baset1_pcs *pcs;
	struct xarray stored;
	ktime_t silent_until;
};

/* The models. */
extern const struct baset1_part baset1_part_bcm89881;
extern const struct baset1_part baset1_part_dp83tc812;
extern const struct baset1_part baset1_part_dp83tg720;
extern const struct baset1_part baset1_part_88q2110;
extern const struct baset1_part baset1_part_88q2220;
extern const struct baset1_part baset1_part_lan887x;
extern const struct baset1_part baset1_part_standard;
extern const struct baset1_part baset1_part_tja1101;
extern const struct baset1_part baset1_part_tja1103;
extern const struct baset1_part baset1_part_tja1120;

/* A stored register, without its row's functions. */
u16 baset1_chip_get(struct baset1_chip *chip, u8 mmd, u16 address);
void baset1_chip_set(struct baset1_chip *chip, u8 mmd, u16 address, u16 value);

/* The soft PCS's registers, which Documentation/reference/registers.rst lists. A peek clears
 * no latch.
 */
u16 baset1_chip_pcs_read(struct baset1_chip *chip, u8 mmd, u16 address);
u16 baset1_chip_pcs_peek(struct baset1_chip *chip, u8 mmd, u16 address);
void baset1_chip_pcs_write(struct baset1_chip *chip, u8 mmd, u16 address, u16 value);
void baset1_chip_pcs_modify(struct baset1_chip *chip, u8 mmd, u16 address, u16 mask, u16 set);

/* The line now: %BASET1_STATE_LINK and the like, and %BASET1_MODE_MASTER and the like. */
u16 baset1_chip_line_state(struct baset1_chip *chip);
u16 baset1_chip_line_mode(struct baset1_chip *chip);
/* From 0 to 7, or -1 while no partner is heard. */
int baset1_chip_sqi(struct baset1_chip *chip);
/* These count from the chip's creation. No reset clears them, so a model keeps its own zero. */
u64 baset1_chip_counter(struct baset1_chip *chip, enum baset1_counter counter);
u64 baset1_chip_stat(struct baset1_chip *chip, enum baset1_stat stat);

/* A cable test takes some milliseconds of line time, and also runs while the line is held.
 * The second call returns false until the test is over.
 */
void baset1_chip_start_cable_test(struct baset1_chip *chip);
bool baset1_chip_cable_result(struct baset1_chip *chip, enum baset1_cable_result *result, u32 *cm);

/* A request is lost while TC10 is off or the line is held. A hold or a retraining ends a sleep. */
void baset1_chip_set_tc10(struct baset1_chip *chip, const struct baset1_chip_tc10 *tc10);
void baset1_chip_request(struct baset1_chip *chip, enum baset1_tc10_request request);
enum baset1_tc10_state baset1_chip_tc10_state(struct baset1_chip *chip);

/* Keep the transmitter and the receiver off, whatever the registers say. */
void baset1_chip_hold(struct baset1_chip *chip, bool hold);
/* Drop the link and train again, with every setting kept. */
void baset1_chip_retrain(struct baset1_chip *chip);
/* Restore every register and the straps, and end any hold. */
void baset1_chip_hard_reset(struct baset1_chip *chip);
/* For this long, reads give all ones and writes are lost. */
void baset1_chip_be_silent(struct baset1_chip *chip, u32 us);

static inline bool baset1_chip_has_link(struct baset1_chip *chip)
{
	return baset1_chip_line_state(chip) & BASET1_STATE_LINK;
}

#endif /* BASET1_CHIPS_CHIP_H */
