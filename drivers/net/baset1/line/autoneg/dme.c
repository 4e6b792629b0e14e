// SPDX-License-Identifier: GPL-2.0
#include "dme.h"
#include "../crc.h"

/* Positions count from 1, as in the standard. */
#define DELIMITER_END	26
#define DATA_END	154

#define AT(position)	BIT(DELIMITER_END - (position))
/* Where the start delimiter changes level, once it has left silence. */
#define DELIMITER	(AT(2) | AT(3) | AT(5) | AT(7) | AT(8) | AT(12) | AT(13) | AT(14) | \
			 AT(15) | AT(19) | AT(21) | AT(24) | AT(25) | AT(26))

static u64 with_crc(u64 page)
{
	u8 octets[sizeof(page)];

	page &= BASET1_PAGE_MASK;
	put_unaligned_le64(page, octets);
	return page | (u64)baset1_crc16(octets, BASET1_PAGE_BITS / 8) << BASET1_PAGE_BITS;
}

static bool changes_at(unsigned int position, u64 bits)
{
	if (position <= DELIMITER_END)
		return DELIMITER & AT(position);
	if (position % 2)
		return true;
	return position <= DATA_END && bits >> ((position - DELIMITER_END) / 2 - 1) & 1;
}

void baset1_dme_encode(u64 page, bool negative, u8 *symbols, struct baset1_run *run)
{
	u64 bits = with_crc(page);

	for (unsigned int position = 1; position <= BASET1_DME_SYMBOLS; position++) {
		negative ^= changes_at(position, bits);
		baset1_symbol_set(symbols, position - 1, negative ? -1 : 1);
	}
	run->symbols = symbols;
	run->offset = 0;
	run->count = BASET1_DME_SYMBOLS;
	run->period = BASET1_DME_TICKS;
	run->alphabet = BASET1_PAM2;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_dme_encode);

/* Data never holds a level for three positions, so cannot pass for a delimiter. */
static enum baset1_dme_event hunt(struct baset1_dme_rx *rx, const struct baset1_run *run)
{
	if (rx->driven < DELIMITER_END || (rx->changes & (AT(1) - 1)) != DELIMITER)
		return BASET1_DME_NOTHING;

	rx->start = run->start - DELIMITER_END * run->period;
	rx->position = DELIMITER_END;
	rx->violated = false;
	return BASET1_DME_START;
}

static enum baset1_dme_event read_page(struct baset1_dme_rx *rx)
{
	bool change = rx->changes & 1;
	u64 bits = rx->page;

	rx->position++;
	rx->violated |= !rx->level;
	if (rx->position % 2 || rx->position > DATA_END)
		rx->violated |= change != rx->position % 2;
	else
		rx->page = bits >> 1 | (u64)change << 63;
	if (rx->position < BASET1_DME_SYMBOLS)
		return BASET1_DME_NOTHING;

	rx->position = 0;
	rx->page &= BASET1_PAGE_MASK;
	return rx->violated || bits != with_crc(bits) ? BASET1_DME_DAMAGED : BASET1_DME_PAGE;
}

enum baset1_dme_event baset1_dme_receive(struct baset1_dme_rx *rx, struct baset1_run *run)
{
	enum baset1_dme_event event = BASET1_DME_NOTHING;

	while (run->count && event == BASET1_DME_NOTHING) {
		int level = baset1_run_symbol(run, 0);
		bool idle = run->alphabet == BASET1_SILENCE && !rx->position;

		baset1_run_skip(run, idle ? run->count : 1);
		rx->changes = rx->changes << 1 | (level != rx->level);
		rx->level = level;
		rx->driven = level ? min(rx->driven + 1, DELIMITER_END) : 0;
		event = rx->position ? read_page(rx) : hunt(rx, run);
	}
	return event;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_dme_receive);
