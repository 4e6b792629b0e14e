// SPDX-License-Identifier: GPL-2.0
/* The board around a chip. Its MAC leaves all that it can to phylib or phylink, as most do. */
#define pr_fmt(fmt) "baset1-sim: " fmt

#include <linux/moduleparam.h>
#include <linux/netdevice.h>

#include "board.h"

#define ROOM_TEMPERATURE	25

enum attachment {
	PHYLIB_ALWAYS,
	PHYLIB_WHILE_OPEN,
	PHYLINK_WHILE_OPEN,
};

enum mac_eee {
	EEE_SUPPORTED,
	EEE_UNSTATED,
	EEE_DISABLED,
};

static char *chip_mac = "phylib";
module_param(chip_mac, charp, 0444);
MODULE_PARM_DESC(chip_mac,
		 "How a chip's MAC attaches: phylib (default), or only while it is open: phylib-open or phylink");

static char *chip_bus = "both";
module_param(chip_bus, charp, 0444);
MODULE_PARM_DESC(chip_bus, "The frames of a chip's MDIO bus: c22, c45 or both (default)");

static char *chip_mac_eee = "supported";
module_param(chip_mac_eee, charp, 0444);
MODULE_PARM_DESC(chip_mac_eee,
		 "What a chip's MAC tells phylib of EEE: supported (default), unstated or disabled");

static int chip_poll = -1;
module_param(chip_poll, bint, 0444);
MODULE_PARM_DESC(chip_poll,
		 "1 to poll every chip, or 0 to connect every chip's interrupt (default: as suits its driver)");

static int attachment, frames, mac_eee;

int baset1_chip_check_parameters(void)
{
	static const char *const attachments[] = { "phylib", "phylib-open", "phylink" };
	static const char *const eee_choices[] = { "supported", "unstated", "disabled" };
	static const char *const bus_frames[] = { "both", "c22", "c45" };

	attachment = sysfs_match_string(attachments, chip_mac);
	frames = sysfs_match_string(bus_frames, chip_bus);
	mac_eee = sysfs_match_string(eee_choices, chip_mac_eee);
	if (attachment < 0)
		pr_err("chip_mac must be phylib, phylib-open or phylink\n");
	else if (attachment == PHYLINK_WHILE_OPEN && !IS_REACHABLE(CONFIG_PHYLINK))
		pr_err("chip_mac=phylink needs a kernel with CONFIG_PHYLINK\n");
	else if (frames < 0)
		pr_err("chip_bus must be c22, c45 or both\n");
	else if (mac_eee < 0)
		pr_err("chip_mac_eee must be supported, unstated or disabled\n");
	else
		return 0;
	return -EINVAL;
}

static struct chip_board *board_of(struct baset1_board *port)
{
	return container_of(port, struct chip_board, port);
}

static bool uses_phylink(void)
{
	return IS_REACHABLE(CONFIG_PHYLINK) && attachment == PHYLINK_WHILE_OPEN;
}

static void set_tx_lpi(struct chip_board *board, bool enabled)
{
	guard(mutex)(&board->lock);
	board->mac_tx_lpi = enabled;
	baset1_pcs_set_tx_lpi(board->chip.pcs, enabled);
}

static void adjust_link(struct net_device *netdev)
{
	set_tx_lpi(board_of(baset1_netdev_board(netdev)), compat_phy_tx_lpi(netdev->phydev));
	phy_print_status(netdev->phydev);
}

/* The soft PCS takes frames at any speed, so phylink's calls have nothing to set. */
static void mac_config(struct phylink_config *config, unsigned int mode,
		       const struct phylink_link_state *state)
{
}

static void mac_link_down(struct phylink_config *config, unsigned int mode,
			  phy_interface_t interface)
{
}

static void mac_link_up(struct phylink_config *config, struct phy_device *phydev, unsigned int mode,
			phy_interface_t interface, int speed, int duplex, bool tx_pause,
			bool rx_pause)
{
}

static int create_phylink(struct chip_board *board)
{
	static const struct phylink_mac_ops ops = {
		PHYLINK_VALIDATE_OP
		.mac_config	= mac_config,
		.mac_link_down	= mac_link_down,
		.mac_link_up	= mac_link_up,
	};
	struct phylink_config *config = &board->phylink_config;
	phy_interface_t interface = board->chip.part->interface;
	struct phylink *phylink;

	config->dev = &board->netdev->dev;
	config->type = PHYLINK_NETDEV;
	config->mac_capabilities = MAC_100FD | MAC_1000FD;
	__set_bit(interface, config->supported_interfaces);
	phylink = phylink_create(config, NULL, interface, &ops);
	if (IS_ERR(phylink))
		return PTR_ERR(phylink);
	board->phylink = phylink;
	return 0;
}

static int attach(struct chip_board *board)
{
	struct phy_device *phydev = board->phydev;
	int ret;

	if (uses_phylink())
		ret = phylink_connect_phy(board->phylink, phydev);
	else
		ret = phy_connect_direct(board->netdev, phydev, adjust_link,
					 board->chip.part->interface);
	if (ret)
		return ret;

	phydev->mac_managed_pm = true;
	if (!uses_phylink() && mac_eee == EEE_SUPPORTED)
		phy_support_eee(phydev);
	else if (!uses_phylink() && mac_eee == EEE_DISABLED)
		phy_disable_eee(phydev);
	return 0;
}

static int board_init(struct baset1_board *port, struct net_device *netdev)
{
	struct chip_board *board = board_of(port);

	board->netdev = netdev;
	if (uses_phylink())
		return create_phylink(board);
	return attachment == PHYLIB_ALWAYS ? attach(board) : 0;
}

static void board_uninit(struct baset1_board *port)
{
	struct chip_board *board = board_of(port);

	if (uses_phylink() && board->phylink)
		phylink_destroy(board->phylink);
	else if (board->netdev && board->netdev->phydev)
		phy_disconnect(board->phydev);
	board->netdev = NULL;
}

/* Attaching resets the PHY, and so does a sleep, while phylib goes on believing in its loopback. */
static int restore_loopback(struct chip_board *board)
{
	if (board->phydev->loopback_enabled)
		phy_loopback(board->phydev, false, 0);
	if (!(board->netdev->features & NETIF_F_LOOPBACK))
		return 0;
	return phy_loopback(board->phydev, true, 0);
}

static int board_open(struct baset1_board *port)
{
	struct chip_board *board = board_of(port);
	int ret = attachment == PHYLIB_ALWAYS ? 0 : attach(board);

	if (ret)
		return ret;
	if (uses_phylink())
		phylink_start(board->phylink);
	else
		phy_start(board->phydev);
	if (restore_loopback(board))
		netdev_err(board->netdev, "the PHY does not go back into loopback\n");
	return 0;
}

static void board_stop(struct baset1_board *port)
{
	struct chip_board *board = board_of(port);

	if (uses_phylink()) {
		phylink_stop(board->phylink);
		phylink_disconnect_phy(board->phylink);
		return;
	}
	phy_stop(board->phydev);
	if (attachment == PHYLIB_WHILE_OPEN)
		phy_disconnect(board->phydev);
}

static void power_on(struct chip_board *board)
{
	guard(mutex)(&board->lock);
	baset1_chip_hard_reset(&board->chip);
	/* The board gives the chip its time to start. */
	board->chip.silent_until = 0;
}

/* The board cuts the chip's power while the system sleeps. */
static void board_resume(struct baset1_board *port)
{
	struct chip_board *board = board_of(port);

	power_on(board);
	if (board->netdev->phydev && phy_init_hw(board->phydev))
		netdev_err(board->netdev, "the PHY does not start after the system's sleep\n");
}

static int board_ioctl(struct baset1_board *port, struct ifreq *request, int command)
{
	struct chip_board *board = board_of(port);

	if (uses_phylink())
		return phylink_mii_ioctl(board->phylink, request, command);
	return phy_do_ioctl(board->netdev, request, command);
}

static int board_set_loopback(struct baset1_board *port, bool on)
{
	struct chip_board *board = board_of(port);

	/* A PHY that is not attached gets the setting from restore_loopback(). */
	return board->netdev->phydev ? phy_loopback(board->phydev, on, 0) : 0;
}

static int board_add_phy(struct baset1_board *port, struct baset1_pcs *pcs)
{
	struct chip_board *board = board_of(port);
	bool poll = chip_poll < 0 ? board->chip.part->polled_by_default : chip_poll;

	board->chip.pcs = pcs;
	set_tx_lpi(board, false);
	power_on(board);
	return baset1_chip_bus_add(board, poll);
}

static void board_remove_phy(struct baset1_board *port)
{
	baset1_chip_bus_remove(board_of(port));
}

static void board_pcs_interrupt(struct baset1_board *port)
{
	struct chip_board *board = board_of(port);

	if (READ_ONCE(board->irq))
		schedule_work(&board->irq_work);
}

static struct phylink *phylink_of(const struct net_device *netdev)
{
	return board_of(baset1_netdev_board(netdev))->phylink;
}

static int get_link_ksettings(struct net_device *netdev, struct ethtool_link_ksettings *settings)
{
	if (uses_phylink())
		return phylink_ethtool_ksettings_get(phylink_of(netdev), settings);
	return phy_ethtool_get_link_ksettings(netdev, settings);
}

static int set_link_ksettings(struct net_device *netdev,
			      const struct ethtool_link_ksettings *settings)
{
	if (uses_phylink())
		return phylink_ethtool_ksettings_set(phylink_of(netdev), settings);
	return phy_ethtool_set_link_ksettings(netdev, settings);
}

static int nway_reset(struct net_device *netdev)
{
	if (uses_phylink())
		return phylink_ethtool_nway_reset(phylink_of(netdev));
	return phy_ethtool_nway_reset(netdev);
}

static int get_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	if (uses_phylink())
		return phylink_ethtool_get_eee(phylink_of(netdev), eee);
	return netdev->phydev ? phy_ethtool_get_eee(netdev->phydev, eee) : -ENODEV;
}

static int set_eee(struct net_device *netdev, struct ethtool_keee *eee)
{
	if (uses_phylink())
		return phylink_ethtool_set_eee(phylink_of(netdev), eee);
	return netdev->phydev ? phy_ethtool_set_eee(netdev->phydev, eee) : -ENODEV;
}

static void get_drvinfo(struct net_device *netdev, struct ethtool_drvinfo *info)
{
	strscpy(info->driver, "baset1-sim", sizeof(info->driver));
}

static const struct ethtool_ops board_ethtool_ops = {
	.get_drvinfo		= get_drvinfo,
	.get_link		= ethtool_op_get_link,
	.get_channels		= baset1_get_channels,
	.get_ringparam		= baset1_get_ringparam,
	.set_ringparam		= baset1_set_ringparam,
	.get_ts_info		= ethtool_op_get_ts_info,
	.get_link_ksettings	= get_link_ksettings,
	.set_link_ksettings	= set_link_ksettings,
	.nway_reset		= nway_reset,
	.get_eee		= get_eee,
	.set_eee		= set_eee,
};

static const struct baset1_board board_ops = {
	.ethtool_ops	= &board_ethtool_ops,
	.add_phy	= board_add_phy,
	.remove_phy	= board_remove_phy,
	.init		= board_init,
	.uninit		= board_uninit,
	.open		= board_open,
	.stop		= board_stop,
	.resume		= board_resume,
	.ioctl		= board_ioctl,
	.set_loopback	= board_set_loopback,
	.pcs_interrupt	= board_pcs_interrupt,
};

static void free_registers(void *data)
{
	struct chip_board *board = data;

	xa_destroy(&board->chip.stored);
	xa_destroy(&board->overrides);
}

/* The board lives as long as @afe's device is bound. Returns NULL if there is no memory. */
struct chip_board *baset1_chip_board_create(const struct baset1_part *part, struct baset1_afe *afe)
{
	struct chip_board *board = devm_kzalloc(afe->dev, sizeof(*board), GFP_KERNEL);

	if (!board)
		return NULL;
	board->port = board_ops;
	board->afe = afe;
	board->frames = frames;
	board->faults.no_answer_value = U16_MAX;
	board->chip.part = part;
	board->chip.strap_master = afe->master;
	board->chip.temperature = ROOM_TEMPERATURE;
	board->chip.state = devm_kzalloc(afe->dev, part->state_size, GFP_KERNEL);
	mutex_init(&board->lock);
	xa_init(&board->chip.stored);
	xa_init(&board->overrides);
	INIT_WORK(&board->irq_work, baset1_chip_deliver_irq);
	if (!board->chip.state || devm_add_action(afe->dev, free_registers, board))
		return NULL;
	return board;
}
