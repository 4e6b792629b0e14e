// SPDX-License-Identifier: GPL-2.0
/* MMD 7, auto-negotiation (45.2.7). A port has it only over an AFE that can negotiate. */
#include "pcs.h"

#define LAST(first)	((first) + BASET1_AN_PAGE_REGS - 1)

/* The port fills in these bits of the base page. */
#define NOT_WRITABLE	(BASET1_PAGE_ECHO | BASET1_PAGE_ACK | BASET1_PAGE_RANDOM)
/* These can be advertised only by a port that can run them. */
#define TECHNOLOGIES	(BASET1_PAGE_100BASE_T1 | BASET1_PAGE_1000BASE_T1)

static u16 word_of(u64 page, unsigned int word)
{
	return page >> (16 * word);
}

static void replace_word(u64 *page, unsigned int word, u16 value)
{
	*page = (*page & ~(0xffffULL << (16 * word))) | (u64)value << (16 * word);
}

static u16 received_word(const struct baset1_frozen_page *frozen, u64 page, unsigned int word)
{
	return word_of(frozen->unread & BIT(word) ? frozen->page : page, word);
}

/* Reading the first word freezes the others, each until it is read. */
static void note_read(struct baset1_frozen_page *frozen, u64 page, unsigned int word)
{
	if (!word)
		*frozen = (struct baset1_frozen_page){ page, BIT(BASET1_AN_PAGE_REGS) - 1 };
	frozen->unread &= ~BIT(word);
}

static u16 status(const struct baset1_pcs *pcs)
{
	const struct baset1_port *port = &pcs->port;

	return MDIO_AN_STAT1_ABLE |
	       baset1_bit_if(!baset1_latch_held(pcs, BASET1_LATCH_NO_PAGE), MDIO_AN_STAT1_PAGE) |
	       baset1_bit_if(port->status.link && baset1_port_has_autoneg(port),
			     MDIO_AN_STAT1_COMPLETE) |
	       baset1_bit_if(!baset1_latch_held(pcs, BASET1_LATCH_NO_REMOTE_FAULT),
			     MDIO_AN_STAT1_RFAULT) |
	       baset1_bit_if(baset1_latch_held(pcs, BASET1_LATCH_AN_LINK), MDIO_STAT1_LSTATUS);
}

static u16 an_value(const struct baset1_pcs *pcs, int address)
{
	const struct baset1_an_regs *regs = &pcs->regs.an;
	const struct baset1_an *an = &pcs->port.an;

	switch (address) {
	case MDIO_AN_T1_CTRL:
		return baset1_bit_if(regs->enabled, MDIO_AN_CTRL1_ENABLE);
	case MDIO_AN_T1_STAT:
		return status(pcs);
	case MDIO_AN_T1_ADV_L ... MDIO_AN_T1_ADV_H:
		return word_of(regs->base_page | (an->base_page & BASET1_PAGE_RANDOM),
			       address - MDIO_AN_T1_ADV_L);
	case MDIO_AN_T1_LP_L ... MDIO_AN_T1_LP_H:
		return received_word(&regs->partner_base_page, an->partner_base_page,
				     address - MDIO_AN_T1_LP_L);
	case BASET1_AN_NEXT_PAGE ... LAST(BASET1_AN_NEXT_PAGE):
		return word_of(regs->next_page, address - BASET1_AN_NEXT_PAGE);
	case BASET1_AN_LP_NEXT_PAGE ... LAST(BASET1_AN_LP_NEXT_PAGE):
		return received_word(&regs->partner_next_page, an->partner_next_page,
				     address - BASET1_AN_LP_NEXT_PAGE);
	default:
		return 0;
	}
}

static void rearm_latches(struct baset1_pcs *pcs)
{
	baset1_latch_rearm(pcs, BASET1_LATCH_NO_PAGE);
	baset1_latch_rearm(pcs, BASET1_LATCH_NO_REMOTE_FAULT);
	baset1_latch_rearm(pcs, BASET1_LATCH_AN_LINK);
}

static void an_was_read(struct baset1_pcs *pcs, int address)
{
	struct baset1_an_regs *regs = &pcs->regs.an;
	const struct baset1_an *an = &pcs->port.an;

	switch (address) {
	case MDIO_AN_T1_STAT:
		rearm_latches(pcs);
		break;
	case MDIO_AN_T1_LP_L ... MDIO_AN_T1_LP_H:
		note_read(&regs->partner_base_page, an->partner_base_page,
			  address - MDIO_AN_T1_LP_L);
		break;
	case BASET1_AN_LP_NEXT_PAGE ... LAST(BASET1_AN_LP_NEXT_PAGE):
		note_read(&regs->partner_next_page, an->partner_next_page,
			  address - BASET1_AN_LP_NEXT_PAGE);
		break;
	}
}

/* The bits in a base page of the types that the port can run. */
static u64 abilities(const struct baset1_pcs *pcs)
{
	u64 bits = 0;

	for (unsigned int i = 0; i < pcs->map.type_count; i++)
		bits |= pcs->map.types[i]->ability;
	return bits;
}

/* Negotiation is off by default, since automotive link partners are mostly forced. */
void baset1_an_defaults(struct baset1_pcs *pcs)
{
	pcs->regs.an = (struct baset1_an_regs){
		.base_page = BASET1_PAGE_IEEE_802_3 | abilities(pcs) |
			     (pcs->afe->master ? BASET1_PAGE_MASTER : 0),
		.next_page = BASET1_PAGE_NULL_MESSAGE,
	};
	rearm_latches(pcs);
}

/* A reset and a restart are done at once, so their bits always read 0. */
static bool write_control(struct baset1_pcs *pcs, u16 value)
{
	bool *enabled = &pcs->regs.an.enabled;

	if (value & MDIO_CTRL1_RESET) {
		baset1_an_defaults(pcs);
		baset1_irq_raise(pcs, BASET1_IRQ_RESET);
		return true;
	}
	return baset1_set_flag(enabled, value & MDIO_AN_CTRL1_ENABLE) ||
	       (*enabled && value & MDIO_AN_CTRL1_RESTART);
}

/* A restart takes the base page as it then is. To take it on the write of 7.514,
 * as the standard does, would miss what Linux's generic driver writes afterwards.
 */
static bool an_write(struct baset1_pcs *pcs, int address, u16 value)
{
	struct baset1_an_regs *regs = &pcs->regs.an;

	switch (address) {
	case MDIO_AN_T1_CTRL:
		return write_control(pcs, value);
	case MDIO_AN_T1_ADV_L ... MDIO_AN_T1_ADV_H:
		replace_word(&regs->base_page, address - MDIO_AN_T1_ADV_L, value);
		regs->base_page &= ~(NOT_WRITABLE | (TECHNOLOGIES & ~abilities(pcs)));
		break;
	case BASET1_AN_NEXT_PAGE:
		replace_word(&regs->next_page, 0, value & ~(BASET1_PAGE_ACK | BASET1_PAGE_TOGGLE));
		pcs->port.an.next_page = regs->next_page;
		pcs->port.an.next_page_loaded = true;
		break;
	case BASET1_AN_NEXT_PAGE + 1 ... LAST(BASET1_AN_NEXT_PAGE):
		replace_word(&regs->next_page, address - BASET1_AN_NEXT_PAGE, value);
		break;
	}
	return false;
}

const struct baset1_mmd baset1_mmd_an = {
	.value		= an_value,
	.was_read	= an_was_read,
	.write		= an_write,
};
