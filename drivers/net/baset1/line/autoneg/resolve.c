// SPDX-License-Identifier: GPL-2.0
#include "../port.h"

const struct baset1_type *const baset1_types[] = {
	&baset1_1000base_t1,
	&baset1_100base_t1,
	NULL
};
EXPORT_SYMBOL_IF_KUNIT(baset1_types);

/* 98.2.4.2. Under another selector, the abilities mean something else. */
const struct baset1_type *baset1_resolve_type(u64 ours, u64 theirs)
{
	const struct baset1_type *const *type = baset1_types;

	if ((ours & BASET1_PAGE_SELECTOR) != BASET1_PAGE_IEEE_802_3 ||
	    (theirs & BASET1_PAGE_SELECTOR) != BASET1_PAGE_IEEE_802_3)
		return NULL;
	while (*type && !(ours & theirs & (*type)->ability))
		type++;
	return *type;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_resolve_type);

/* 98.2.1.2.5. Arbitration has made the nonces differ. */
bool baset1_resolve_role(u64 ours, u64 theirs, enum baset1_role *role)
{
	bool master;

	if (ours & theirs & BASET1_PAGE_FORCE_ROLE && !((ours ^ theirs) & BASET1_PAGE_MASTER))
		return false;

	if (ours & BASET1_PAGE_FORCE_ROLE)
		master = ours & BASET1_PAGE_MASTER;
	else if (theirs & BASET1_PAGE_FORCE_ROLE)
		master = !(theirs & BASET1_PAGE_MASTER);
	else
		master = (ours & BASET1_PAGE_NONCE) > (theirs & BASET1_PAGE_NONCE);
	*role = master ? BASET1_MASTER : BASET1_SLAVE;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_resolve_role);
