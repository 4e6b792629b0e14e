// SPDX-License-Identifier: GPL-2.0
/* Random faults under numbered traffic both ways. No frame arrives changed, twice or
 * out of order; the receiver counts something at each loss; and the link returns.
 *
 * Usage: test-faults [FAULT [LAST]]
 * Each cable suffers four faults, and depends only on the seed and its number. So
 * FAULT replays that fault's cable alone, and prints each change of state. With LAST, the
 * cables of all those faults run as usual. Those from 10000 on are for the PHY
 * types that set up a cable of their own.
 */
#include <stdio.h>

#include "fault-phy.h"
#include "flow.h"
#include "injector.h"

#define BASE_T1_FAULTS	10000
#define ALL_FAULTS	15000
/* Outside the stress test. The second gives each speed two cables for each leader. */
#define USUAL_BASE_T1	200
#define USUAL_OWN_CABLE	48

/* A link is back once it has carried frames both ways, and lost none, for this long. */
#define PROOF		T1_MS(1)

#define MAX_PHYS	8

/* The PHYs that the ordinary cable can carry come first. */
static const struct fault_phy *phys[MAX_PHYS];
static size_t phy_count, ordinary_phys;

struct row {
	u64 faults;
	struct flow_totals totals;
	u64 longest[MAX_PHYS];
};

static struct t1_cable cable;
static const struct fault_phy *phy;
static size_t phy_index;
static struct row rows[FAULT_KINDS], *row;
static u64 overlapping, without_link;
static u32 first_fault, last_fault, fault_number;
static bool replaying;

/* A link or an attempt that is doomed runs out, and the next attempt succeeds. */
static u64 recovery_limit(void)
{
	return phy->maxwait + BASET1_BREAK_LINK_TIMER + LINK_FAIL_INHIBIT;
}

static u64 us(u64 ticks)
{
	return ticks / BASET1_US(1);
}

static void configure(enum baset1_role role, bool autoneg, bool eee, bool oam)
{
	struct t1_end *end = &cable.ends[role];
	struct baset1_controls *controls = &end->port->controls;

	end->config = (struct baset1_config){
		.type = phy->type,
		.advertised = { .eee = eee, .oam = oam },
		.autoneg = autoneg,
		.base_page = BASET1_PAGE_IEEE_802_3 | phy->type->ability |
			     (role == BASET1_MASTER ? BASET1_PAGE_MASTER : 0),
	};
	if (draw(0, 1))
		end->config.base_page |= BASET1_PAGE_FORCE_ROLE;
	end->turnaround = draw(0, BASET1_US(autoneg ? 1 : draw(0, 3) ? 40 : 1000));
	controls->tx_lpi = true;
	controls->tx_lpi_timer = draw(0, BASET1_US(100));
	controls->fast_down = !draw(0, 3);
	controls->fast_down_timer = draw(0, T1_MS(10));
}

static void set_up_cable(void)
{
	u32 number = fault_number / FAULTS_PER_CABLE;
	bool own_cable = fault_number >= BASE_T1_FAULTS;
	bool autoneg = !own_cable && draw(0, 1), eee, oam;

	if (own_cable)
		phy_index = ordinary_phys + number % (phy_count - ordinary_phys);
	else
		phy_index = draw(0, ordinary_phys - 1);
	phy = phys[phy_index];
	eee = phy->has_eee && draw(0, 1);
	oam = phy->has_oam && draw(0, 1);
	t1_cable_init(&cable, baset1_impl_find(NULL), 0, &rng);
	cable.step = draw(STEP / 4, STEP);
	cable.reversed = draw(0, 1);
	configure(BASET1_MASTER, autoneg, eee, oam);
	configure(BASET1_SLAVE, autoneg, eee, oam);
	if (own_cable)
		phy->set_up(phy, &cable, number, replaying);
	flows_open(&cable, phy->before, phy->after);
	injector_attach(&cable);
	t1_cable_start(&cable);
	if (replaying)
		printf("# %s, autoneg %d, EEE %d, OAM %d; turnarounds of %llu and %llu us\n",
		       phy->name, autoneg, eee, oam, us(cable.ends[0].turnaround),
		       us(cable.ends[1].turnaround));
}

static void trace(enum baset1_role end)
{
	const struct baset1_port *port = t1_port(&cable, end);
	const struct baset1_status *status = &port->status;
	static char last[BASET1_ROLES][100];
	char now[sizeof(*last)];

	snprintf(now, sizeof(now), "%s %s, link %d, lock %d, local %d, remote %d, hi_rfer %d",
		 port->role == BASET1_MASTER ? "master" : "slave", port->state_name, status->link,
		 status->block_lock, status->loc_rcvr_ok, status->rem_rcvr_ok, status->hi_rfer);
	if (strcmp(now, last[end]))
		printf("# %8llu us: end %d: %s\n", us(cable.clock), end, now);
	memcpy(last[end], now, sizeof(now));
}

static void add_totals(struct flow_totals *sum, const struct flow_totals *more)
{
	sum->sent += more->sent;
	sum->lost += more->lost;
	sum->late += more->late;
	sum->unseen += more->unseen;
	sum->messages += more->messages;
}

static void step(void)
{
	injector_step();
	t1_cable_step(&cable);
	for (enum baset1_role end = 0; end < BASET1_ROLES; end++) {
		struct flow *flow = &flows[end];

		if (replaying)
			trace(end);
		flow_check(flow, cable.clock);
		require(!*flow->error, "fault %u, from end %d: %s", fault_number, end,
			flow->error);
		add_totals(&row->totals, &flow->totals);
		flow->totals = (struct flow_totals){};
	}
}

static bool is_linked(void)
{
	return t1_port(&cable, 0)->status.link && t1_port(&cable, 1)->status.link;
}

static u64 last_loss(void)
{
	return max(flows[0].last_loss, flows[1].last_loss);
}

/* Returns how long after @faults_end, when the last fault ends, the link is back. Frames
 * decide that, since a link that is up may carry nothing.
 */
static u64 await_recovery(u64 faults_end)
{
	u64 since = faults_end, first = 0;

	for (;;) {
		u64 crossed = min(flows[0].last_arrival, flows[1].last_arrival);

		since = max(since, is_linked() ? last_loss() : cable.clock);
		if (first <= since)
			first = crossed;
		if (first > since && crossed >= first + PROOF)
			return first - faults_end;
		require((first > since ? first : cable.clock) <= faults_end + recovery_limit(),
			"fault %u: %s after %llu us", fault_number,
			is_linked() ? "a link that carries nothing" : "no link",
			us(cable.clock - faults_end));
		step();
	}
}

/* Some links grow older than the timers of their start-up, which changes how they fail. */
static void run_without_faults(void)
{
	u64 until = cable.clock + draw(0, PROOF) + (draw(0, 15) ? 0 : LINK_FAIL_INHIBIT);
	u64 loss = last_loss();

	while (cable.clock < until) {
		step();
		require(is_linked() && last_loss() == loss,
			"fault %u: the link failed again at %llu us", fault_number,
			us(cable.clock));
	}
}

static void recover(u64 faults_end)
{
	u64 took = await_recovery(faults_end);

	require(!phy->speed || phy->speed == max(baset1_port_tx_speed(t1_port(&cable, 0)),
						 baset1_port_tx_speed(t1_port(&cable, 1))),
		"fault %u: a link at another speed", fault_number);
	row->longest[phy_index] = max(row->longest[phy_index], took);
	run_without_faults();
}

/* A fault meets a working link, or the last fault, or the start-up after that. */
static void wait_for_moment(const struct fault *last, u64 faults_end)
{
	u32 choice = draw(0, 3);
	u64 until = faults_end + draw(0, draw(0, 3) ? phy->start_up : phy->start_up / 16);

	if (choice >= 2) {
		recover(faults_end);
		return;
	}
	if (choice && last)
		until = last->start + draw(0, last->end - last->start);
	while (cable.clock < until)
		step();
}

static void try_cable(u32 first)
{
	const struct fault *fault = NULL;
	static struct row before_any;
	u64 faults_end = 0;

	fault_number = first;
	row = &before_any;
	set_up_cable();
	for (u32 n = 0; n < FAULTS_PER_CABLE; n++) {
		wait_for_moment(fault, faults_end);
		fault = injector_add(cable.clock + draw(0, STEP));
		fault_number = first + n;
		row = &rows[fault->kind];
		row->faults++;
		overlapping += fault->start < faults_end;
		without_link += !is_linked();
		faults_end = max(faults_end, fault->end);
		if (replaying)
			printf("# %8llu us: fault %u: %s at end %d, both %d, size %u, %llu ns\n",
			       us(fault->start), fault_number, fault_names[fault->kind],
			       fault->target, fault->both, fault->size,
			       (fault->end - fault->start) / BASET1_NS(1));
	}
	recover(faults_end);
	while (flows[0].uncounted || flows[1].uncounted)
		step();
}

static size_t first_phy(void)
{
	return first_fault < BASE_T1_FAULTS ? 0 : ordinary_phys;
}

static size_t last_phy(void)
{
	return (last_fault < BASE_T1_FAULTS ? ordinary_phys : phy_count) - 1;
}

static void print_row(const char *name, const struct row *shown)
{
	const struct flow_totals *totals = &shown->totals;

	printf("# %-16s %6llu %10llu %8llu %5llu %7llu %8llu", name, shown->faults, totals->sent,
	       totals->lost, totals->late, totals->unseen, totals->messages);
	for (size_t i = first_phy(); i <= last_phy(); i++)
		printf(" %12llu", us(shown->longest[i]));
	putchar('\n');
}

/* Frames and recoveries go to the fault that began last. */
static void print_table(struct row *sum)
{
	printf("# %-16s %6s %10s %8s %5s %7s %8s", "", "faults", "frames", "lost", "late", "unseen",
	       "OAM");
	for (size_t i = first_phy(); i <= last_phy(); i++)
		printf(" %12s", phys[i]->name);
	puts(" (longest recovery, us)");
	for (enum fault_kind kind = 0; kind < FAULT_KINDS; kind++) {
		print_row(fault_names[kind], &rows[kind]);
		sum->faults += rows[kind].faults;
		add_totals(&sum->totals, &rows[kind].totals);
		for (size_t i = 0; i < phy_count; i++)
			sum->longest[i] = max(sum->longest[i], rows[kind].longest[i]);
	}
	print_row("all", sum);
	printf("# %llu overlapped another, and %llu met no link\n", overlapping, without_link);
}

static void try_cables(void)
{
	u64 seed = rng.state;
	struct row sum = {};

	memset(rows, 0, sizeof(rows));
	overlapping = 0;
	without_link = 0;
	for (u32 first = first_fault; first <= last_fault; first += FAULTS_PER_CABLE) {
		rng.state = seed ^ (u64)first << 32;
		try_cable(first);
	}
	print_table(&sum);
	require(sum.faults < USUAL_OWN_CABLE || (sum.totals.lost && sum.totals.messages),
		"the faults did nothing");
}

static u32 parse_fault(const char *text)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	return end == text || *end || number >= ALL_FAULTS ? U32_MAX : number;
}

static void check_faults(const char *name, u32 first, u32 last)
{
	first_fault = first - first % FAULTS_PER_CABLE;
	last_fault = last;
	if ((first < BASE_T1_FAULTS && !ordinary_phys) ||
	    (last >= BASE_T1_FAULTS && phy_count == ordinary_phys))
		skip(name, "no such PHY type is built");
	else
		check(name, try_cables);
}

static void add_phys(bool own_cable)
{
	for (const struct fault_phy *const *list = __start_fault_phys; list < __stop_fault_phys;
	     list++)
		for (const struct fault_phy *next = *list; next->name; next++)
			if (!!next->set_up == own_cable && phy_count < MAX_PHYS)
				phys[phy_count++] = next;
}

int main(int argc, char **argv)
{
	const char *claim = "random faults spoil no frame, hide no loss, and the link returns";
	u32 first = argc > 1 ? parse_fault(argv[1]) : 0;
	u32 last = argc > 1 ? parse_fault(argv[argc - 1]) : 0;
	bool stress = getenv("BASET1_STRESS");

	if (argc > 3 || first > last || last == U32_MAX) {
		fprintf(stderr, "Usage: test-faults [FAULT [LAST]], from 0 to %d\n",
			ALL_FAULTS - 1);
		return 2;
	}
	replaying = argc == 2;

	add_phys(false);
	ordinary_phys = phy_count;
	add_phys(true);

	properties_begin();
	if (argc > 1) {
		check_faults(claim, first, last);
	} else {
		check_faults(claim, 0, (stress ? BASE_T1_FAULTS : USUAL_BASE_T1) - 1);
		check_faults("the same holds for the PHY types with a cable of their own",
			     BASE_T1_FAULTS,
			     (stress ? ALL_FAULTS : BASE_T1_FAULTS + USUAL_OWN_CABLE) - 1);
	}
	return properties_end();
}
