// SPDX-License-Identifier: GPL-2.0
/* The events that a soft port gives to its chain. */
#include "../fixture/chip.h"

#define LOG_SIZE	512

struct log {
	struct notifier_block notifier;
	struct t1_chip *chip;
	struct baset1_event events[LOG_SIZE];
	unsigned int count;
	unsigned int next;
};

static int record(struct notifier_block *notifier, unsigned long kind, void *event)
{
	struct log *log = container_of(notifier, struct log, notifier);

	if (log->count < LOG_SIZE)
		log->events[log->count++] = *(struct baset1_event *)event;
	return NOTIFY_OK;
}

static void stop_listening(void *data)
{
	struct log *log = data;

	blocking_notifier_chain_unregister(&log->chip->pcs->chain, &log->notifier);
}

static struct log *listen(struct kunit *test, struct t1_chip *chip)
{
	struct log *log = kunit_kzalloc(test, sizeof(*log), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, log);
	log->chip = chip;
	log->notifier.notifier_call = record;
	blocking_notifier_chain_register(baset1_event_chain(mdiobus_get_phy(chip->pcs->bus, 0)),
					 &log->notifier);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, stop_listening, log), 0);
	return log;
}

/* The next event of @kind, or NULL. */
static const struct baset1_event *find(struct log *log, enum baset1_event_kind kind)
{
	flush_work(&log->chip->pcs->events.work);
	for (unsigned int n = log->next; n < log->count; n++) {
		if (log->events[n].kind == kind) {
			log->next = n + 1;
			return &log->events[n];
		}
	}
	return NULL;
}

static const struct baset1_event *next(struct kunit *test, struct log *log,
				       enum baset1_event_kind kind)
{
	const struct baset1_event *event = find(log, kind);

	KUNIT_ASSERT_NOT_NULL_MSG(test, event, "no event of kind %d", kind);
	return event;
}

static u64 ns(u64 ticks)
{
	return div_u64(ticks, BASET1_TICKS_PER_NS);
}

static void each_change_of_carrier_has_its_time(struct kunit *test)
{
	struct t1_chip *chip = t1_chip_plug(test);
	struct log *log = listen(test, chip);
	struct t1_fixture *f = test->priv;
	const struct baset1_event *event;
	u64 impaired;

	t1_chip_link(test);
	event = next(test, log, BASET1_EVENT_LINK);
	KUNIT_EXPECT_TRUE(test, event->link.up);
	KUNIT_EXPECT_EQ(test, event->link.speed, 1000);
	KUNIT_EXPECT_EQ(test, event->time_ns, ns(chip->end->link_changed));
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_SQI)->sqi, 7);

	/* The standard's link outlives the carrier. */
	impaired = ns(f->cable.clock);
	chip->end->mse = T1_MSE_11_DB;
	t1_run(test, T1_MS(16));
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_SQI)->sqi, 0);
	event = next(test, log, BASET1_EVENT_LINK);
	KUNIT_EXPECT_FALSE(test, event->link.up);
	KUNIT_EXPECT_EQ(test, event->link.reason, BASET1_REASON_NOISE);
	t1_expect_between(test, "the hold time", event->time_ns - impaired, 15000000, 15010000);
	chip->end->mse = 0;
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_TRUE(test, next(test, log, BASET1_EVENT_LINK)->link.up);

	t1_cable_glitch(&f->cable, f->role, T1_CUT, T1_DROP_TIME);
	event = next(test, log, BASET1_EVENT_LINK);
	KUNIT_EXPECT_EQ(test, event->link.reason, BASET1_REASON_NO_SIGNAL);
	KUNIT_EXPECT_EQ(test, event->time_ns, ns(chip->end->link_changed));
	KUNIT_EXPECT_NULL(test, find(log, BASET1_EVENT_LINK));
}

static void errors_come_in_bursts(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	const struct baset1_counters *counters = &chip->pcs->port.counters;
	struct log *log = listen(test, chip);
	struct t1_fixture *f = test->priv;
	const struct baset1_event *event;
	u64 start = ns(f->cable.clock);
	u32 lost;

	/* These make one burst that is cut off at 100 ms, and one that ends in 10 ms of calm. */
	for (int n = 0; n < 14; n++) {
		t1_cable_glitch(&f->cable, f->role, T1_GARBAGE, 1);
		t1_run(test, T1_MS(9));
	}
	event = next(test, log, BASET1_EVENT_ERRORS);
	t1_expect_between(test, "the start", event->time_ns - start, 0, 10000);
	t1_expect_between(test, "the duration", event->errors.duration_ns, 99000000, 99200000);
	lost = event->errors.lost;
	KUNIT_EXPECT_NULL(test, find(log, BASET1_EVENT_ERRORS));
	KUNIT_EXPECT_TRUE(test, chip->activity & BASET1_TIMER_RUNS);

	t1_run(test, BASET1_US(1100));
	event = next(test, log, BASET1_EVENT_ERRORS);
	t1_expect_between(test, "the duration", event->errors.duration_ns, 9000000, 9030000);
	KUNIT_EXPECT_EQ(test, lost + event->errors.lost,
			counters->rs_uncorrectable_frames + counters->oam_gaps);
}

static void oam_tells_of_health_and_messages(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	struct log *log = listen(test, chip);

	chip->partner->mse = T1_MSE_16_DB;
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_OAM_HEALTH)->oam_health, 2);
	chip->partner->port->oam.outbox.number = 9;
	chip->partner->port->oam.outbox_full = true;
	t1_run(test, T1_MS(1));
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_OAM_MESSAGE)->oam_number, 9);
	KUNIT_EXPECT_EQ(test, log->count, 2);
}

/* Fast link down must not take the partner's silence for a fault. */
static void sleep_shows_each_state_and_no_fault(struct kunit *test)
{
	static const u8 states[] = {
		BASET1_TC10_SLEEP_ACK, BASET1_TC10_SLEEP_REQUEST, BASET1_TC10_SLEEP_SILENT,
		BASET1_TC10_SLEEP, BASET1_TC10_NORMAL,
	};
	struct t1_chip *chip = t1_linked_chip(test);
	struct baset1_port *partner = chip->partner->port;
	struct log *log = listen(test, chip);

	t1_write(test, 30, 21, 0x8000);
	t1_write(test, 30, 48, 0x0001);
	partner->controls.tc10 = true;
	baset1_tc10_request(partner, BASET1_TC10_REQUEST_SLEEP);
	t1_run(test, T1_MS(10));
	baset1_tc10_request(partner, BASET1_TC10_REQUEST_WAKE);
	t1_run(test, T1_MS(1));

	KUNIT_EXPECT_NULL(test, find(log, BASET1_EVENT_ERRORS));
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_LINK)->link.reason, BASET1_REASON_SLEEP);
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_WAKE_UP)->wake_reason, BASET1_WAKE_WUP);
	log->next = 0;
	for (size_t n = 0; n < ARRAY_SIZE(states); n++)
		KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_SLEEP_STATE)->sleep.state,
				states[n]);
}

static void change_sqi(struct kunit *test, struct t1_chip *chip, unsigned int times)
{
	while (times--) {
		chip->end->mse ^= T1_MSE_20_DB;
		t1_run(test, BASET1_US(10));
	}
}

static void an_overflow_stands_for_what_is_missing(struct kunit *test)
{
	struct t1_chip *chip = t1_linked_chip(test);
	struct log *log = listen(test, chip);
	const struct baset1_event *overflow;

	/* The chain cannot be called meanwhile. */
	down_write(&chip->pcs->chain.rwsem);
	change_sqi(test, chip, 400);
	up_write(&chip->pcs->chain.rwsem);

	overflow = next(test, log, BASET1_EVENT_OVERFLOW);
	KUNIT_ASSERT_GE(test, overflow - log->events, 256);
	KUNIT_EXPECT_EQ(test, overflow - log->events + overflow->lost_events, 400);
	t1_expect_between(test, "the first loss", overflow->time_ns - overflow[-1].time_ns, 1,
			  15000);
	KUNIT_EXPECT_EQ(test, log->count, log->next);

	change_sqi(test, chip, 1);
	KUNIT_EXPECT_EQ(test, next(test, log, BASET1_EVENT_SQI)->sqi, 5);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_change_of_carrier_has_its_time),
	KUNIT_CASE(errors_come_in_bursts),
	KUNIT_CASE(oam_tells_of_health_and_messages),
	KUNIT_CASE(sleep_shows_each_state_and_no_fault),
	KUNIT_CASE(an_overflow_stands_for_what_is_missing),
	{}
};

T1_SUITE("baset1-events", cases);
