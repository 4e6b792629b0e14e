// SPDX-License-Identifier: GPL-2.0
/* Keeps a chip's test mode and training fields, beside a driver that knows nothing of them.
 *
 * Such a driver may reset the chip at any time, and phylib tells nobody. So a work item reads
 * the settings back while they are at risk, and restores what has gone. A test pattern must have
 * no gaps, so for a driver that resets at each poll, phylib's polls are also cancelled. phylib's
 * state is left alone: whatever else starts the state machine runs as usual, and is repaired.
 *
 * The PHY's lock and its device's lock together guard a keeper.
 */
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "nl.h"

/* After a reset, a chip must have its settings and then train before the driver's next poll. */
#define CHECK_INTERVAL_MS	50
#define RESET_POLL_US		1000
#define RESET_TIMEOUT_US	100000

/**
 * struct t1nl_keeper - the settings of one chip
 * @list: in @keepers; empty once the module's exit owns the keeper
 * @work: checks the chip, and frees the keeper when there is nothing left to keep
 * @phydev: the chip, with a reference
 * @driver: the driver that was bound; only compared
 * @part: the chip's row, or NULL
 * @type: the type that @test_mode is of
 * @test_mode: 0 for none
 * @training_mask: the bits of 1.2306 that have been set
 * @training: their values
 * @checked_link: the settings were right, and the link has been up since
 * @paused: phylib's next poll has been cancelled
 */
struct t1nl_keeper {
	struct list_head list;
	struct delayed_work work;
	struct phy_device *phydev;
	const struct device_driver *driver;
	const struct baset1_real_part *part;
	const struct baset1_type *type;
	u8 test_mode;
	u16 training_mask;
	u16 training;
	bool checked_link;
	bool paused;
};

static LIST_HEAD(keepers);
static DEFINE_MUTEX(keepers_lock);
static struct workqueue_struct *workqueue;

static bool must_pause(const struct t1nl_keeper *keeper)
{
	return keeper->part && keeper->part->reset_without_link &&
	       baset1_is_test_pattern(keeper->type, keeper->test_mode);
}

static void resume_polls(struct t1nl_keeper *keeper)
{
	if (keeper->paused && phy_is_started(keeper->phydev))
		phy_trigger_machine(keeper->phydev);
	keeper->paused = false;
}

/* The chip may have begun to train with its defaults, so its PCS is reset. That may in turn
 * reset every MMD (45.2.3.1.1), so the fields are written again afterwards.
 */
static void restore_training(struct t1nl_keeper *keeper, struct t1nl_request *req)
{
	u16 mask = keeper->training_mask;
	int control;

	if (!mask ||
	    (t1nl_read(req, MDIO_MMD_PMAPMD, BASET1_PMA_TRAINING) & mask) == keeper->training)
		return;
	t1nl_change_pma(req, BASET1_PMA_TRAINING, mask, keeper->training, NULL);
	t1nl_write(req, MDIO_MMD_PCS, MDIO_PCS_1000BT1_CTRL, MDIO_CTRL1_RESET);
	if (!req->error)
		req->error = phy_read_mmd_poll_timeout(req->phydev, MDIO_MMD_PCS,
						       MDIO_PCS_1000BT1_CTRL, control,
						       !(control & MDIO_CTRL1_RESET),
						       RESET_POLL_US, RESET_TIMEOUT_US, false);
	t1nl_change_pma(req, BASET1_PMA_TRAINING, mask, keeper->training, NULL);
}

/* The bus is sure to be powered only while phylib runs the link. After an error, the next check
 * tries again.
 */
static void check_chip(struct t1nl_keeper *keeper)
{
	struct phy_device *phydev = keeper->phydev;
	struct t1nl_request req = { .phydev = phydev, .part = keeper->part, .type = keeper->type };

	if (phydev->state != PHY_RUNNING)
		keeper->checked_link = false;
	if (keeper->checked_link || (phydev->state != PHY_RUNNING && phydev->state != PHY_NOLINK))
		return;

	restore_training(keeper, &req);
	if (keeper->test_mode)
		t1nl_write_test_mode(&req, keeper->test_mode);
	keeper->checked_link = phydev->state == PHY_RUNNING && !req.error &&
			       !baset1_is_test_pattern(keeper->type, keeper->test_mode);

	if (phydev->state == PHY_NOLINK && must_pause(keeper)) {
		cancel_delayed_work(&phydev->state_queue);
		keeper->paused = true;
	}
}

/* Returns whether the caller has taken the keeper from the list, and so must free it. */
static bool unlist(struct t1nl_keeper *keeper)
{
	bool listed;

	mutex_lock(&keepers_lock);
	listed = !list_empty(&keeper->list);
	list_del_init(&keeper->list);
	mutex_unlock(&keepers_lock);
	return listed;
}

static void free_keeper(struct t1nl_keeper *keeper)
{
	put_device(&keeper->phydev->mdio.dev);
	kfree(keeper);
}

static void check_later(struct t1nl_keeper *keeper)
{
	queue_delayed_work(workqueue, &keeper->work, msecs_to_jiffies(CHECK_INTERVAL_MS));
}

static void keeper_work(struct work_struct *work)
{
	struct t1nl_keeper *keeper = container_of(work, struct t1nl_keeper, work.work);
	struct phy_device *phydev = keeper->phydev;
	bool done = false;

	if (t1nl_lock(phydev)) {
		if (phydev->mdio.dev.driver == keeper->driver &&
		    (keeper->test_mode || keeper->training_mask))
			check_chip(keeper);
		else
			done = unlist(keeper);
		t1nl_unlock(phydev);
	}
	if (done)
		free_keeper(keeper);
	else
		check_later(keeper);
}

static struct t1nl_keeper *find_keeper(const struct phy_device *phydev)
{
	struct t1nl_keeper *keeper, *found = NULL;

	mutex_lock(&keepers_lock);
	list_for_each_entry(keeper, &keepers, list)
		if (keeper->phydev == phydev && keeper->driver == phydev->mdio.dev.driver)
			found = keeper;
	mutex_unlock(&keepers_lock);
	return found;
}

/* Call this before a setting is written, so that no setting is made and then not kept. Returns
 * NULL after an error, or if the PHY needs no keeper: baset1-phy keeps its settings itself.
 */
struct t1nl_keeper *t1nl_keeper(struct t1nl_request *req)
{
	struct phy_device *phydev = req->phydev;
	struct t1nl_keeper *keeper;

	if (req->error || req->soft || baset1_phy_listener(phydev))
		return NULL;
	keeper = find_keeper(phydev);
	if (keeper)
		return keeper;

	keeper = kzalloc(sizeof(*keeper), GFP_KERNEL);
	if (!keeper) {
		t1nl_fail(req, -ENOMEM, NULL);
		return NULL;
	}
	get_device(&phydev->mdio.dev);
	keeper->phydev = phydev;
	keeper->driver = phydev->mdio.dev.driver;
	keeper->part = req->part;
	keeper->type = req->type;
	INIT_DELAYED_WORK(&keeper->work, keeper_work);
	mutex_lock(&keepers_lock);
	list_add(&keeper->list, &keepers);
	mutex_unlock(&keepers_lock);
	check_later(keeper);
	return keeper;
}

void t1nl_keep_training(struct t1nl_keeper *keeper, u16 mask, u16 set)
{
	keeper->training_mask |= mask;
	keeper->training = (keeper->training & ~mask) | set;
}

/* phylib must see the loss of the link before its polls stop, and the driver then resets the
 * chip. Both happen now, so that the pattern is steady by the time of the reply.
 */
static void pause_polls(struct t1nl_keeper *keeper)
{
	struct phy_device *phydev = keeper->phydev;

	if (!keeper->paused && phy_is_started(phydev)) {
		phy_trigger_machine(phydev);
		mutex_unlock(&phydev->lock);
		flush_delayed_work(&phydev->state_queue);
		mutex_lock(&phydev->lock);
	}
	check_chip(keeper);
}

/* Record the mode that @req has written. This may drop the PHY's lock for a while. */
void t1nl_keep_test_mode(struct t1nl_keeper *keeper, struct t1nl_request *req, u8 mode)
{
	/* After a change of speed, the last mode is still in the other type's register. */
	if (keeper->test_mode && keeper->type != req->type)
		t1nl_change_pma(req, keeper->type->test_register, BASET1_PMA_TEST_MODE, 0,
				T1NL_NOT_TAKEN);
	keeper->type = req->type;
	keeper->test_mode = mode;
	keeper->checked_link = false;
	if (must_pause(keeper))
		pause_polls(keeper);
	else
		resume_polls(keeper);
}

int t1nl_keep_init(void)
{
	workqueue = alloc_workqueue("baset1-nl", WQ_UNBOUND | WQ_FREEZABLE, 0);
	return workqueue ? 0 : -ENOMEM;
}

static struct t1nl_keeper *take_keeper(void)
{
	struct t1nl_keeper *keeper;

	mutex_lock(&keepers_lock);
	keeper = list_first_entry_or_null(&keepers, struct t1nl_keeper, list);
	if (keeper)
		list_del_init(&keeper->list);
	mutex_unlock(&keepers_lock);
	return keeper;
}

/* Each chip goes back to its driver, with the settings that it has. */
void t1nl_keep_exit(void)
{
	struct t1nl_keeper *keeper;

	while ((keeper = take_keeper())) {
		struct phy_device *phydev = keeper->phydev;

		cancel_delayed_work_sync(&keeper->work);
		device_lock(&phydev->mdio.dev);
		mutex_lock(&phydev->lock);
		if (phydev->mdio.dev.driver)
			resume_polls(keeper);
		t1nl_unlock(phydev);
		free_keeper(keeper);
	}
	destroy_workqueue(workqueue);
}
