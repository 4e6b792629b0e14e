/* SPDX-License-Identifier: GPL-2.0 */
/* All that passes between the net_device in mac/ and the soft PCS, other than through phylib
 * and ethtool.h. Frames cross here as they would cross a GMII. Neither side sees inside the
 * other's structure.
 */
#ifndef BASET1_PCS_GMII_H
#define BASET1_PCS_GMII_H

#include <linux/baset1/afe.h>

#include "stats.h"

struct baset1_board;
struct baset1_netdev;
struct net_device;
struct phy_device;

/* The PCS's side. All but baset1_gmii_stats() take the port's lock, and so may sleep. Opening,
 * closing and each change of the self-test's loopback drop the frames that wait to be sent.
 */
void baset1_gmii_set_open(struct baset1_pcs *pcs, bool open);
void baset1_gmii_set_self_test(struct baset1_pcs *pcs, bool on);
/* Returns 0 once the loopback carries frames, -EAGAIN until then, or -ENOLINK if it cannot. */
int baset1_gmii_self_test_state(struct baset1_pcs *pcs);
/* Whether the port is to stay on the line while the system sleeps, in order to wake it. */
bool baset1_gmii_wakes_system(struct baset1_pcs *pcs);
/* The counters themselves, for any context; and a copy in which they agree with each other. */
const struct baset1_frame_stats *baset1_gmii_stats(const struct baset1_pcs *pcs);
void baset1_gmii_copy_stats(struct baset1_pcs *pcs, struct baset1_frame_stats *copy);

/* The net_device's side: its life. */
struct baset1_netdev *baset1_netdev_alloc(struct baset1_afe *afe, struct baset1_pcs *pcs,
					  struct baset1_board *board);
int baset1_netdev_register(struct baset1_netdev *priv, struct phy_device *phydev);
void baset1_netdev_unregister(struct baset1_netdev *priv);
void baset1_netdev_free(struct baset1_netdev *priv);
void baset1_netdev_suspend(struct baset1_netdev *priv);
void baset1_netdev_resume(struct baset1_netdev *priv);
const char *baset1_netdev_name(const struct baset1_netdev *priv);
u32 baset1_netdev_queued(const struct baset1_netdev *priv);
void baset1_netdev_set_oscillator(struct baset1_netdev *priv, s32 ppb, u64 line_time);
/* This works even while no PHY is attached. */
struct baset1_pcs *baset1_pcs_of(const struct net_device *netdev);

/* The PCS calls these under the port's lock, perhaps in an FPU section. The first three are those
 * of &struct baset1_mac_ops.
 */
bool baset1_netdev_fetch(struct baset1_netdev *priv, struct baset1_tx_frame *frame);
void baset1_netdev_placed(struct baset1_netdev *priv, u64 time);
void baset1_netdev_sent(struct baset1_netdev *priv, bool whole);
/* Takes a good frame, or returns false if there is no room for it. */
bool baset1_netdev_receive(struct baset1_netdev *priv, const struct baset1_rx_frame *frame);
void baset1_netdev_receive_self_test(struct baset1_netdev *priv,
				     const struct baset1_rx_frame *frame);
/* The longest frame that the MTU allows, without the FCS. */
u32 baset1_netdev_max_len(const struct baset1_netdev *priv);
bool baset1_netdev_has_frames(const struct baset1_netdev *priv);
/* Drops the frames that wait to be sent, and returns how many there were. */
u32 baset1_netdev_flush(struct baset1_netdev *priv);
/* The PHY's interrupt line, by which every change of link reaches phylib. */
void baset1_netdev_phy_interrupt(struct baset1_netdev *priv);

/* The PCS calls this after each section. @sent says that frames have left the queue, and
 * @heard is the line time up to which the port has received.
 */
void baset1_netdev_end_section(struct baset1_netdev *priv, bool sent, u64 heard);

#endif /* BASET1_PCS_GMII_H */
