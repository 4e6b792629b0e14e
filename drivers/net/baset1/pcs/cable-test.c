// SPDX-License-Identifier: GPL-2.0
/* The cable test. The port falls silent, waits for its link partner to do so too, and then asks
 * the AFE for an echo.
 */
#include "line/tdr.h"
#include "pcs.h"

/* The time for our silence, and then the partner's, to pass through both ends' buffers. */
#define SETTLING_TIME	BASET1_US(12000)

/* Returns whether the port must stop. */
bool baset1_cable_test_start(struct baset1_pcs *pcs)
{
	struct baset1_cable_test *test = &pcs->cable_test;

	memset(test, 0, sizeof(*test));
	if (!pcs->afe->has_echo) {
		test->result = BASET1_CABLE_UNSUPPORTED;
		test->ended = ktime_get_boottime();
		return false;
	}
	test->running = true;
	test->quiet_at = pcs->port.now + SETTLING_TIME;
	return true;
}

bool baset1_cable_test_wants_echo(const struct baset1_pcs *pcs)
{
	return pcs->cable_test.running && pcs->port.heard >= pcs->cable_test.quiet_at;
}

void baset1_pcs_echo(struct baset1_pcs *pcs, const struct baset1_echo *echo)
{
	struct baset1_cable_test *test = &pcs->cable_test;

	guard(baset1_pcs)(pcs);
	if (!baset1_cable_test_wants_echo(pcs))
		return;

	test->echo = *echo;
	test->result = baset1_tdr_judge(echo, &test->fault_cm);
	test->ended = ktime_get_boottime();
	test->running = false;
	baset1_irq_raise(pcs, BASET1_IRQ_CABLE_TEST);
	baset1_engine_restart(pcs);
}
EXPORT_SYMBOL_GPL(baset1_pcs_echo);

/* The link to a partner has come up or gone down. */
void baset1_cable_test_note_link(struct baset1_pcs *pcs, bool link)
{
	struct baset1_cable_test *test = &pcs->cable_test;

	if (test->result == BASET1_CABLE_GOOD)
		test->outdated |= !link;
	else if (test->result == BASET1_CABLE_OPEN || test->result == BASET1_CABLE_SHORT)
		test->outdated |= link;
}

/* The last test found a fault, and no link has shown since that it was repaired. */
bool baset1_cable_test_failed(const struct baset1_pcs *pcs)
{
	const struct baset1_cable_test *test = &pcs->cable_test;

	return (test->result == BASET1_CABLE_OPEN || test->result == BASET1_CABLE_SHORT) &&
	       !test->outdated;
}
