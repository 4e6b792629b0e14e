/* SPDX-License-Identifier: GPL-2.0 */
/* What the InfoFields of Clauses 55, 97 and 202 share: a delimiter and a CRC. */
#ifndef BASET1_LINE_INFOFIELD_H
#define BASET1_LINE_INFOFIELD_H

#include "base.h"

/* The delimiter, first octet lowest. Clause 55's has one more octet of zeros. */
#define BASET1_DELIMITER	0x00a7bb
#define BASET1_DELIMITER_OCTETS	3

/* The length of an InfoField in Clauses 97 and 202. */
#define BASET1_INFOFIELD_OCTETS	12

/**
 * struct baset1_infofield - the fields of a Clause 97 or Clause 202 InfoField
 * @count: octets 4 to 6
 * @message: octet 7
 * @body: octets 8 to 10, whose meaning depends on @message
 */
struct baset1_infofield {
	u32 count;
	u8 message;
	u32 body;
};

/* Write or check the delimiter and the CRC of any clause's InfoField. Of its @size octets,
 * the delimiter takes the @first ones and the CRC the last two.
 */
void baset1_infofield_seal(u8 *octets, size_t first, size_t size);
bool baset1_infofield_is_intact(const u8 *octets, size_t first, size_t size);

void baset1_infofield_pack(const struct baset1_infofield *fields, u8 *octets);
/* Returns false if @octets are damaged. */
bool baset1_infofield_unpack(const u8 *octets, struct baset1_infofield *fields);

#endif /* BASET1_LINE_INFOFIELD_H */
