// SPDX-License-Identifier: GPL-2.0
/* Finds a port's events after each run, queues them, and hands them to the chain of events.h. */
#include "pcs.h"

/* A burst of errors ends once the line has been clean for this long. */
#define BURST_GAP	BASET1_US(10000)
/* Errors that go on are reported in bursts of this length. */
#define LONGEST_BURST	BASET1_US(100000)

#define UNKNOWN		U8_MAX

static_assert(offsetof(struct baset1_pcs, chain) == 0, "baset1_event_chain() relies on this");

/* The overflow comes after all that the queue holds, since nothing is added while it waits. */
static bool take(struct baset1_pcs *pcs, struct baset1_event *event)
{
	struct baset1_events *events = &pcs->events;

	if (kfifo_get(&events->queue, event))
		return true;

	guard(baset1_pcs)(pcs);
	if (kfifo_get(&events->queue, event))
		return true;
	*event = events->overflow;
	events->overflow.lost_events = 0;
	return event->lost_events;
}

static void deliver(struct work_struct *work)
{
	struct baset1_pcs *pcs = container_of(work, struct baset1_pcs, events.work);
	struct baset1_event event;

	while (take(pcs, &event)) {
		blocking_notifier_call_chain(&pcs->chain, event.kind, &event);
		cond_resched();
	}
}

void baset1_events_init(struct baset1_pcs *pcs)
{
	BLOCKING_INIT_NOTIFIER_HEAD(&pcs->chain);
	INIT_WORK(&pcs->events.work, deliver);
	INIT_KFIFO(pcs->events.queue);
	pcs->events.overflow.kind = BASET1_EVENT_OVERFLOW;
}

/* Queue @event, which has happened at line time @time. This works in a section. */
void baset1_event_add(struct baset1_pcs *pcs, u64 time, struct baset1_event *event)
{
	struct baset1_events *events = &pcs->events;
	struct baset1_event *overflow = &events->overflow;

	if (!rcu_access_pointer(pcs->chain.head))
		return;

	event->time_ns = div_u64(time, BASET1_TICKS_PER_NS);
	if (overflow->lost_events) {
		overflow->lost_events += overflow->lost_events < U32_MAX;
	} else if (!kfifo_put(&events->queue, *event)) {
		overflow->time_ns = event->time_ns;
		overflow->lost_events = 1;
	}
	schedule_work(&events->work);
}

/* The line time at which the present burst of errors ends if no more come, or U64_MAX. */
u64 baset1_burst_end(const struct baset1_pcs *pcs)
{
	const struct baset1_burst *burst = &pcs->events.burst;

	if (!burst->corrected && !burst->lost)
		return U64_MAX;
	return min(burst->last + BURST_GAP, burst->first + LONGEST_BURST);
}

static void end_burst(struct baset1_pcs *pcs)
{
	struct baset1_burst *burst = &pcs->events.burst;

	if (!burst->corrected && !burst->lost)
		return;
	baset1_event_add(pcs, burst->first, &(struct baset1_event){
		.kind = BASET1_EVENT_ERRORS,
		.errors.corrected = burst->corrected,
		.errors.lost = burst->lost,
		.errors.duration_ns = div_u64(burst->last - burst->first, BASET1_TICKS_PER_NS),
	});
	*burst = (struct baset1_burst){};
}

static void watch_errors(struct baset1_pcs *pcs, u64 time)
{
	struct baset1_events *events = &pcs->events;
	struct baset1_burst *burst = &events->burst;
	u32 corrected = pcs->port.counters.rs_corrected_frames - events->corrected;
	u32 lost = baset1_uncorrected_errors(pcs) - events->lost;

	if (unlikely(burst->corrected || burst->lost) && time >= baset1_burst_end(pcs))
		end_burst(pcs);
	if (likely(!corrected && !lost))
		return;

	events->corrected += corrected;
	events->lost += lost;
	if (baset1_sleep_is_agreed(pcs))
		return;
	if (!burst->corrected && !burst->lost)
		burst->first = time;
	burst->last = pcs->port.heard;
	burst->corrected += corrected;
	burst->lost += lost;
}

static void watch_sqi(struct baset1_pcs *pcs, u64 time)
{
	struct baset1_events *events = &pcs->events;
	const struct baset1_port *port = &pcs->port;
	u8 sqi;

	if (likely(port->mse == events->mse && events->sqi != UNKNOWN))
		return;
	events->mse = port->mse;
	sqi = port->type->sqi(port);
	if (sqi == events->sqi)
		return;
	events->sqi = sqi;
	baset1_event_add(pcs, time, &(struct baset1_event){ .kind = BASET1_EVENT_SQI, .sqi = sqi });
}

/* The inbox takes one message until it is read, so a run never brings two. */
static void watch_oam(struct baset1_pcs *pcs, u64 time)
{
	struct baset1_events *events = &pcs->events;
	const struct baset1_port *port = &pcs->port;

	if (likely(port->counters.oam_frames == events->oam_frames))
		return;
	events->oam_frames = port->counters.oam_frames;

	if (port->oam.heard.health != events->oam_health && baset1_port_has_oam(port)) {
		events->oam_health = port->oam.heard.health;
		baset1_event_add(pcs, time, &(struct baset1_event){
			.kind = BASET1_EVENT_OAM_HEALTH,
			.oam_health = events->oam_health,
		});
	}
	if (port->counters.oam_rx_messages != events->oam_messages) {
		events->oam_messages = port->counters.oam_rx_messages;
		if (port->oam.inbox_full)
			baset1_event_add(pcs, time, &(struct baset1_event){
				.kind = BASET1_EVENT_OAM_MESSAGE,
				.oam_number = port->oam.inbox.number,
			});
	}
}

/* Look at what a link has received in the run that began at @time. */
void baset1_events_received(struct baset1_pcs *pcs, u64 time)
{
	if (!pcs->link.to_partner)
		return;
	watch_errors(pcs, time);
	/* A link is dated by the transmitter, which works ahead of what has been received. */
	time = max(time, pcs->events.carrier_changed);
	watch_sqi(pcs, time);
	watch_oam(pcs, time);
}

/* The link to a partner has come up or gone down. Each link starts afresh. */
void baset1_events_note_link(struct baset1_pcs *pcs)
{
	struct baset1_events *events = &pcs->events;

	end_burst(pcs);
	events->corrected = pcs->port.counters.rs_corrected_frames;
	events->lost = baset1_uncorrected_errors(pcs);
	events->oam_frames = pcs->port.counters.oam_frames;
	events->sqi = UNKNOWN;
	events->oam_health = UNKNOWN;
}

/* The carrier has come or gone. The errors that have cost it are reported first. */
void baset1_events_note_carrier(struct baset1_pcs *pcs, u64 time)
{
	struct baset1_event event = { .kind = BASET1_EVENT_LINK, .link.up = pcs->link.carrier };

	if (event.link.up)
		event.link.speed = baset1_port_tx_speed(&pcs->port);
	else
		event.link.reason = pcs->link.dead ? baset1_carrier_reason(pcs) :
						     pcs->port.last_loss;
	end_burst(pcs);
	pcs->events.carrier_changed = time;
	baset1_event_add(pcs, time, &event);
}
