// SPDX-License-Identifier: GPL-2.0
#include "conversation.h"
#include "line/autoneg/arbitration.h"
#include "line/autoneg/page.h"
#include "line/type.h"

/**
 * struct party - what one end has said
 * @name: the end's name
 * @type: the PHY type of its latest signal, or NULL if it sent only pages or nothing
 * @role: valid with a @type
 * @has_page: its latest start-up had a base page
 * @page: the last such page
 * @has_offer: its training was heard to offer something, or nothing
 * @offer: what that was
 */
struct party {
	const char *name;
	const struct phy_type *type;
	enum baset1_role role;
	bool has_page;
	u64 page;
	bool has_offer;
	struct offer offer;
};

/**
 * struct conversation - what follows from both ends
 * @parties: the ends
 * @has_pages: both sent a base page
 * @resolved_type: the type that Clause 98 gives for those pages, or NULL
 * @has_master: those pages give the ends different roles
 * @master: the end that they make the master
 * @is_cut: that start-up may have begun before the record
 * @start_ns: its first signal from either end, or %NEVER_NS if the record has no start-up
 * @ready_ns: when the second end became ready, or %NEVER_NS if the record does not show that
 * @up_ns: when the PHY type's timers then give a link, which the line does not show; or %NEVER_NS
 * @is_up: both ends are ready, and their data lasts until @up_ns
 */
struct conversation {
	struct party parties[LEAK_ENDS];
	bool has_pages;
	const struct baset1_type *resolved_type;
	bool has_master;
	unsigned int master;
	bool is_cut;
	u64 start_ns;
	u64 ready_ns;
	u64 up_ns;
	bool is_up;
};

/* What keeps two ends from linking. */
enum conflict {
	NO_CONFLICT,
	NO_COMMON_TYPE,
	SAME_FORCED_ROLE,
	DIFFERENT_TYPES,
	TWO_MASTERS,
	TWO_SLAVES,
	ONE_NEGOTIATES,
	NOT_AS_NEGOTIATED,
};

static const struct {
	const char *key;
	const char *text;
} conflicts[] = {
	[NO_COMMON_TYPE] = { "no_common_phy", "the base pages have no PHY type in common" },
	[SAME_FORCED_ROLE] = { "same_forced_role", "both base pages force the same role" },
	[DIFFERENT_TYPES] = { "different_phys", "the ends have different PHY types" },
	[TWO_MASTERS] = { "two_masters", "both ends are masters" },
	[TWO_SLAVES] = { "two_slaves", "both ends are slaves" },
	[ONE_NEGOTIATES] = { "one_negotiates", "one end negotiates, and the other does not" },
	[NOT_AS_NEGOTIATED] = {
		"not_as_negotiated", "an end's type or role is not what the base pages give"
	},
};

static struct party hear_party(const struct findings *end)
{
	const struct receiver *receiver = end->receiver;
	struct party party = { end->name, receiver->events.type, receiver->events.role };

	if (!party.type) {
		party.type = receiver->unlocked.type;
		party.role = receiver->unlocked.role;
	}
	party.has_page = page_last_base(receiver, &party.page);
	if (receiver->events.start_up.is_negotiating)
		party.type = NULL;
	party.has_offer = party.type && party.type->listener->offer &&
			  party.type->listener->offer(receiver, &party.offer);
	return party;
}

static void resolve_pages(struct conversation *talk)
{
	u64 first = talk->parties[0].page, second = talk->parties[1].page;
	enum baset1_role role;

	talk->has_pages = talk->parties[0].has_page && talk->parties[1].has_page;
	if (!talk->has_pages)
		return;
	talk->resolved_type = baset1_resolve_type(first, second);
	talk->has_master = baset1_resolve_role(first, second, &role);
	talk->master = talk->has_master && role != BASET1_MASTER;
}

/* When the sender's last data ended, or 0 if it sent none. */
static u64 data_end_ns(const struct events *events)
{
	const struct timeline_tally *tallies = events->timeline->tallies;

	return max(tallies[TIMELINE_DATA].end_ns, tallies[TIMELINE_LPI].end_ns);
}

/* Whether an end's data is that of an earlier link, and the @other end has begun anew. */
static bool is_older(const struct events *events, const struct events *other)
{
	return other->start_up.seen && !other->start_up.is_cut &&
	       events->start_up.data_ns < other->start_up.from_ns &&
	       data_end_ns(events) < other->start_up.data_ns;
}

static bool ends_match(const struct conversation *talk)
{
	const struct party *first = &talk->parties[0], *second = &talk->parties[1];

	return first->type && first->type == second->type && first->role != second->role;
}

static void time_link(struct conversation *talk, const struct findings *ends)
{
	u64 ready_ns = 0, end_ns = NEVER_NS;

	talk->start_ns = NEVER_NS;
	for (unsigned int i = 0; i < LEAK_ENDS; i++) {
		const struct events *events = &ends[i].receiver->events;
		bool counts = !is_older(events, &ends[!i].receiver->events);

		end_ns = min(end_ns, counts ? data_end_ns(events) : 0);
		if (!counts || !events->start_up.seen)
			continue;
		talk->is_cut |= events->start_up.is_cut;
		talk->start_ns = min(talk->start_ns, events->start_up.from_ns);
		ready_ns = max(ready_ns, events->start_up.ready_ns);
	}
	talk->is_up = end_ns && ready_ns != NEVER_NS && ends_match(talk);
	talk->ready_ns = NEVER_NS;
	talk->up_ns = NEVER_NS;
	if (!talk->is_up || !ready_ns)
		return;
	talk->ready_ns = ready_ns;
	talk->up_ns = ready_ns + talk->parties[0].type->listener->link_delay_ns;
	talk->is_up = end_ns >= talk->up_ns;
}

static struct conversation follow(const struct findings *ends)
{
	struct conversation talk = { .parties = { hear_party(&ends[0]), hear_party(&ends[1]) } };

	resolve_pages(&talk);
	time_link(&talk, ends);
	return talk;
}

static bool breaks_negotiation(const struct conversation *talk, unsigned int end)
{
	const struct party *party = &talk->parties[end];

	return talk->has_pages && party->type &&
	       (party->type->line != talk->resolved_type ||
		(party->role == BASET1_MASTER) != (talk->master == end));
}

/* The first cause that there is, in the order of a start-up. */
static enum conflict find_conflict(const struct conversation *talk)
{
	const struct party *first = &talk->parties[0], *second = &talk->parties[1];

	if (talk->has_pages && !talk->resolved_type)
		return NO_COMMON_TYPE;
	if (talk->has_pages && !talk->has_master)
		return SAME_FORCED_ROLE;
	if (first->type && second->type && first->type != second->type)
		return DIFFERENT_TYPES;
	if (first->type && second->type && first->role == second->role)
		return first->role == BASET1_MASTER ? TWO_MASTERS : TWO_SLAVES;
	if (first->has_page != second->has_page && !first->type != !second->type &&
	    first->has_page == !first->type && !talk->is_cut)
		return ONE_NEGOTIATES;
	if (breaks_negotiation(talk, 0) || breaks_negotiation(talk, 1))
		return NOT_AS_NEGOTIATED;
	return NO_CONFLICT;
}

static void describe_link(const struct conversation *talk, char *text, size_t size)
{
	if (talk->up_ns != NEVER_NS && talk->is_up)
		snprintf(text, size, "up at %.1f us, %s%.3f ms after the start-up's first signal",
			 talk->up_ns / 1e3, talk->is_cut ? "at least " : "",
			 (talk->up_ns - talk->start_ns) / 1e6);
	else if (talk->up_ns != NEVER_NS)
		snprintf(text, size, "due at %.1f us, but the data ends sooner", talk->up_ns / 1e3);
	else if (talk->is_up)
		snprintf(text, size, "up: both ends send data, and the record has no start-up");
	else if (talk->start_ns != NEVER_NS)
		snprintf(text, size,
			 "none: the start-up from %.1f us on does not finish in the record",
			 talk->start_ns / 1e3);
	else
		snprintf(text, size, "%s", talk->parties[0].type && talk->parties[1].type ?
			 "none" : "unknown: only one end is heard");
}

void conversation_caption(const struct findings *ends, char *text, size_t size)
{
	struct conversation talk = follow(ends);
	size_t len = snprintf(text, size, "link ");

	describe_link(&talk, text + len, size - len);
}

static void print_roles(FILE *file, const struct conversation *talk)
{
	fputs("Roles:     ", file);
	for (unsigned int i = 0; i < LEAK_ENDS; i++) {
		const struct party *party = &talk->parties[i];

		fprintf(file, "%s%s ", i ? ", " : "", party->name);
		if (party->type)
			fprintf(file, "is a %s %s", party->type->name,
				role_name_in(party->type, party->role));
		else
			fputs("shows none", file);
	}
	fputc('\n', file);
}

static const char *resolved_name(const struct conversation *talk)
{
	for_each_phy_type(type)
		if (talk->resolved_type && type->line == talk->resolved_type)
			return type->name;
	return NULL;
}

static void print_pages(FILE *file, const struct conversation *talk)
{
	char text[TIMELINE_TEXT_SIZE];

	for (unsigned int i = 0; i < LEAK_ENDS; i++) {
		const struct party *party = &talk->parties[i];

		if (!party->has_page)
			continue;
		page_describe_base(party->page, text);
		fprintf(file, "Base page: %s: %s\n", party->name, text);
	}
	if (talk->resolved_type && talk->has_master)
		fprintf(file, "Resolved:  %s, with %s as master\n", resolved_name(talk),
			talk->parties[talk->master].name);
}

static void print_agreement(FILE *file, const struct conversation *talk, const char *what,
			    bool first, bool second)
{
	if (first && second)
		fprintf(file, "%s agreed", what);
	else if (first || second)
		fprintf(file, "no %s: only %s offers it", what, talk->parties[second].name);
	else
		fprintf(file, "no %s: neither end offers it", what);
}

static bool has_offers(const struct conversation *talk)
{
	return talk->parties[0].has_offer && talk->parties[1].has_offer;
}

void conversation_print(FILE *file, const struct findings *ends)
{
	struct conversation talk = follow(ends);
	const struct offer *first = &talk.parties[0].offer, *second = &talk.parties[1].offer;
	enum conflict conflict = find_conflict(&talk);
	char link[128];

	print_roles(file, &talk);
	print_pages(file, &talk);
	if (has_offers(&talk)) {
		fputs("Training:  ", file);
		print_agreement(file, &talk, "EEE", first->eee, second->eee);
		fputs("; ", file);
		print_agreement(file, &talk, "OAM", first->oam, second->oam);
		fputc('\n', file);
	}
	if (conflict)
		fprintf(file, "Conflict:  %s\n", conflicts[conflict].text);
	describe_link(&talk, link, sizeof(link));
	if (talk.ready_ns != talk.up_ns)
		fprintf(file, "Ready:     both ends at %.1f us; their timers add %.0f us\n",
			talk.ready_ns / 1e3, (talk.up_ns - talk.ready_ns) / 1e3);
	fprintf(file, "Link:      %s\n", link);
}

static void json_known(struct json *json, const char *key, bool is_known, u64 value)
{
	if (is_known)
		json_number(json, key, value);
	else
		json_null(json, key);
}

static void json_negotiated(struct json *json, const struct conversation *talk)
{
	if (!talk->has_pages) {
		json_null(json, "autoneg");
		return;
	}
	json_open(json, "autoneg", '{');
	json_open(json, "base_pages", '[');
	for (unsigned int i = 0; i < LEAK_ENDS; i++)
		json_number(json, NULL, talk->parties[i].page);
	json_close(json, ']');
	json_string(json, "phy", resolved_name(talk));
	json_known(json, "master", talk->has_master, talk->master);
	json_close(json, '}');
}

void conversation_json(struct json *json, const struct findings *ends)
{
	struct conversation talk = follow(ends);
	const struct party *parties = talk.parties;
	bool came_up = talk.is_up && talk.up_ns != NEVER_NS;

	json_open(json, "link", '{');
	json_open(json, "roles", '[');
	for (const struct party *party = parties; party < parties + LEAK_ENDS; party++)
		json_string(json, NULL,
			    party->type ? role_name_in(party->type, party->role) : NULL);
	json_close(json, ']');
	json_negotiated(json, &talk);
	if (has_offers(&talk)) {
		json_bool(json, "eee", parties[0].offer.eee && parties[1].offer.eee);
		json_bool(json, "oam", parties[0].offer.oam && parties[1].offer.oam);
	} else {
		json_null(json, "eee");
		json_null(json, "oam");
	}
	json_string(json, "conflict", conflicts[find_conflict(&talk)].key);
	json_bool(json, "up", talk.is_up);
	json_known(json, "start_ns", talk.start_ns != NEVER_NS, talk.start_ns);
	json_bool(json, "start_is_cut", talk.is_cut);
	json_known(json, "ready_ns", talk.ready_ns != NEVER_NS, talk.ready_ns);
	json_known(json, "up_ns", came_up, talk.up_ns);
	json_known(json, "time_to_link_ns", came_up, talk.up_ns - talk.start_ns);
	json_close(json, '}');
}
