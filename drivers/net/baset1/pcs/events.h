/* SPDX-License-Identifier: GPL-2.0 */
/* A soft port's events. The PCS queues each with its line time, and a work item hands them to
 * baset1-nl in order. Neither module depends on the other.
 */
#ifndef BASET1_PCS_EVENTS_H
#define BASET1_PCS_EVENTS_H

#include <linux/baset1/reason.h>
#include <linux/baset1/tc10.h>
#include <linux/notifier.h>
#include <linux/phy.h>
#include <linux/string.h>

#define BASET1_BUS_NAME	"BASE-T1 soft PCS"

enum baset1_event_kind {
	BASET1_EVENT_LINK,
	BASET1_EVENT_SQI,
	BASET1_EVENT_ERRORS,
	BASET1_EVENT_SLEEP_STATE,
	BASET1_EVENT_WAKE_UP,
	BASET1_EVENT_OAM_HEALTH,
	BASET1_EVENT_OAM_MESSAGE,
	BASET1_EVENT_OVERFLOW,
};

/**
 * struct baset1_event - something that has happened on a port
 * @kind: chooses one of the members after @time_ns
 * @time_ns: the line time at which it happened; for a burst of errors, at which that began
 * @link: the carrier has come or gone; @link.reason is why it has gone
 * @sqi: the new signal quality index of a link
 * @errors: a burst of errors has ended, or has gone on for long. @errors.corrected counts RS
 *	frames that the FEC repaired, and @errors.lost the errors that it could not.
 * @sleep: the new TC10 state, and in SLEEP_FAIL the cause
 * @wake_reason: the cause of a wake-up
 * @oam_health: the partner's new OAM health, an &enum baset1_health
 * @oam_number: the number of an OAM message that has arrived
 * @lost_events: how many events are missing here, because the queue was full
 */
struct baset1_event {
	enum baset1_event_kind kind;
	u64 time_ns;
	union {
		struct {
			bool up;
			enum baset1_reason reason;
			u32 speed;
		} link;
		u8 sqi;
		struct {
			u32 corrected;
			u32 lost;
			u32 duration_ns;
		} errors;
		struct {
			enum baset1_tc10_state state;
			enum baset1_sleep_failure failure;
		} sleep;
		enum baset1_wake_reason wake_reason;
		u8 oam_health;
		u8 oam_number;
		u32 lost_events;
	};
};

/* The chain of a soft port's events, or NULL for any other PHY. It lasts as long as the port's
 * interface is registered. A notifier gets a &struct baset1_event, and may not take RTNL.
 */
static inline struct blocking_notifier_head *baset1_event_chain(const struct phy_device *phydev)
{
	const struct mii_bus *bus = phydev->mdio.bus;

	/* The chain is the first member of the bus's private data. */
	return strcmp(bus->name, BASET1_BUS_NAME) ? NULL : bus->priv;
}

#endif /* BASET1_PCS_EVENTS_H */
