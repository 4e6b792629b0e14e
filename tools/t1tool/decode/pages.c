// SPDX-License-Identifier: GPL-2.0
/* Decodes Clause 98 auto-negotiation.
 *
 * A port repeats a page until it is answered, so a record stands for all the
 * pages in a row that are the same.
 */
#include "cli/command.h"
#include "line/autoneg/dme.h"
#include "receiver.h"

#define RECORDS_KEPT		64

/* A port acknowledges a page this often before it sends another. */
#define ACKNOWLEDGMENTS		3
/* A new negotiation follows at least break_link_timer of silence. */
#define BREAK_SYMBOLS		(BASET1_US(300) / BASET1_DME_TICKS)

/**
 * struct page_record - equal pages in a row
 * @bits: the page, with D0 lowest
 * @is_base: it is a base page, and not a next page
 * @start: the position of the first page
 * @ns: the line time of the first page
 * @count: the number of pages
 */
struct page_record {
	u64 bits;
	bool is_base;
	u64 start;
	u64 ns;
	u64 count;
};

/* A flag of a page, as the text and the JSON name it. A list ends with no @bit. */
struct page_flag {
	u64 bit;
	const char *text;
	const char *key;
};

static const struct page_flag base_flags[] = {
	{ BASET1_PAGE_100BASE_T1, "100base-t1", "able_100base_t1" },
	{ BASET1_PAGE_1000BASE_T1, "1000base-t1", "able_1000base_t1" },
	{ BASET1_PAGE_PAUSE, "pause", "pause" },
	{ BASET1_PAGE_ASYM_PAUSE, "asymmetric pause", "asymmetric_pause" },
	{ BASET1_PAGE_REMOTE_FAULT, "remote fault", "remote_fault" },
	{ BASET1_PAGE_ACK, "ack", "ack" },
	{ BASET1_PAGE_NEXT, "more pages", "next_page" },
	{}
};

static const struct page_flag next_flags[] = {
	{ BASET1_PAGE_TOGGLE, "toggle", "toggle" },
	{ BASET1_PAGE_ACK2, "ack2", "ack2" },
	{ BASET1_PAGE_ACK, "ack", "ack" },
	{ BASET1_PAGE_NEXT, "more pages", "next_page" },
	{}
};

/**
 * struct pages - what one end has sent
 * @records: the first ones; the entry after those that are kept holds the latest
 * @record_count: how many there were
 * @base: the latest record of a base page; its count is 0 if there was none
 * @good: the number of good pages
 * @damaged: the number of damaged pages
 * @last_end: the position at which the last page ended
 * @found: what find() leaves for follow()
 */
static struct pages {
	struct page_record records[RECORDS_KEPT + 1];
	u64 record_count;
	struct page_record base;
	u64 good;
	u64 damaged;
	u64 last_end;
	struct page found;
} ends[LEAK_ENDS];

static void start(struct receiver *receiver)
{
	ends[receiver->end] = (struct pages){};
}

static bool detect(const s8 *levels, struct page *page)
{
	u8 symbols[BASET1_DME_SIZE];
	struct baset1_run run = {
		.symbols = symbols,
		.count = BASET1_DME_SYMBOLS,
		.period = BASET1_DME_TICKS,
		.alphabet = BASET1_PAM2,
	};
	struct baset1_dme_rx rx = {};
	enum baset1_dme_event event;

	window_pack_codes(levels, run.count, symbols);
	if (baset1_dme_receive(&rx, &run) != BASET1_DME_START)
		return false;
	event = baset1_dme_receive(&rx, &run);
	page->is_good = event == BASET1_DME_PAGE;
	page->bits = rx.page;
	return event != BASET1_DME_NOTHING;
}

/* A page follows silence and has no 0 in it, so the detector need see only such places. */
bool page_find(const s8 *levels, size_t count, struct page *page)
{
	for (size_t at = 0; at + BASET1_DME_SYMBOLS <= count;) {
		const s8 *zero = memrchr(levels + at, 0, BASET1_DME_SYMBOLS);

		page->start = at;
		if (!zero && detect(levels + at, page))
			return true;
		if (!zero)
			zero = memchr(levels + at, 0, count - at);
		if (!zero)
			break;
		at = zero - levels + 1;
	}
	return false;
}

static bool find(struct receiver *receiver, u64 from, u64 to, u64 *start)
{
	struct page *found = &ends[receiver->end].found;

	if (!page_find(window_at(receiver->window, from), to - from, found))
		return false;
	found->start += from;
	*start = found->start;
	return true;
}

static struct page_record *latest_record(struct pages *pages)
{
	return &pages->records[min_t(u64, pages->record_count - 1, RECORDS_KEPT)];
}

/* Nothing in a page says whether it is a base page: only what went before does. */
static void record_page(struct pages *pages, const struct receiver *receiver)
{
	const struct page *found = &pages->found;
	struct page_record *last = NULL;
	bool is_base = true;

	if (pages->record_count && found->start - pages->last_end < BREAK_SYMBOLS) {
		last = latest_record(pages);
		is_base = last->is_base &&
			  !(last->bits & BASET1_PAGE_ACK && last->count >= ACKNOWLEDGMENTS);
	}
	if (last && last->bits == found->bits) {
		last->count++;
		return;
	}
	pages->record_count++;
	*latest_record(pages) = (struct page_record){
		found->bits, is_base, found->start, receiver_ns(receiver, found->start), 1
	};
	if (is_base)
		pages->base = *latest_record(pages);
}

/* A stream that starts among next pages has the first of them taken for a base page. Its
 * selector is then seldom that of IEEE 802.3, and the null message has no ability.
 */
bool page_last_base(const struct receiver *receiver, u64 *bits)
{
	const struct page_record *base = &ends[receiver->end].base;

	*bits = base->bits;
	return base->count && base->ns >= receiver->events.start_up.from_ns &&
	       FIELD_GET(BASET1_PAGE_SELECTOR, base->bits) == BASET1_PAGE_IEEE_802_3 &&
	       (base->bits & ~(BASET1_PAGE_TOGGLE | BASET1_PAGE_ACK2 | BASET1_PAGE_ACK |
			       BASET1_PAGE_NEXT)) != BASET1_PAGE_NULL_MESSAGE;
}

static const char *role_asked(u64 bits)
{
	return role_name(bits & BASET1_PAGE_MASTER ? BASET1_MASTER : BASET1_SLAVE);
}

static const struct page_flag *flags_of(const struct page_record *record)
{
	return record->is_base ? base_flags : next_flags;
}

static void describe(const struct page_record *record, char *text)
{
	u64 bits = record->bits;

	text += sprintf(text, "0x%012llx, ", bits);
	if (record->is_base)
		text += sprintf(text, "%s %s, nonce %u, echo %u",
				bits & BASET1_PAGE_FORCE_ROLE ? "forced" : "preferred",
				role_asked(bits), (u32)FIELD_GET(BASET1_PAGE_NONCE, bits),
				(u32)FIELD_GET(BASET1_PAGE_ECHO, bits));
	else
		text += sprintf(text, "next page, %s %u",
				bits & BASET1_PAGE_MESSAGE ? "message" : "unformatted",
				(u32)FIELD_GET(BASET1_PAGE_CODE, bits));
	for (const struct page_flag *flag = flags_of(record); flag->bit; flag++)
		if (bits & flag->bit)
			text += sprintf(text, ", %s", flag->text);
}

void page_describe_base(u64 bits, char *text)
{
	describe(&(struct page_record){ .bits = bits, .is_base = true }, text);
}

/* The pauses in a negotiation are the partner's turns, and are not shown as silence. */
static void report_page(struct receiver *receiver, const char *text, u64 start, u64 end)
{
	struct events *events = &receiver->events;
	bool goes_on = events_in_state(events, TIMELINE_PAGES, start, BREAK_SYMBOLS);

	if (goes_on)
		events_extend(receiver, start);
	if (goes_on && !strcmp(events->state->text, text))
		events->state->count++;
	else
		events_begin(receiver, TIMELINE_PAGES, start, text);
	events_extend(receiver, end);
}

static u64 follow(struct receiver *receiver)
{
	struct pages *pages = &ends[receiver->end];
	u64 end = pages->found.start + BASET1_DME_SYMBOLS;
	char text[TIMELINE_TEXT_SIZE] = "damaged";

	clock_hear(&receiver->clock, BASET1_DME_TICKS, end);
	if (pages->found.is_good) {
		record_page(pages, receiver);
		describe(latest_record(pages), text);
		receiver->no_frames = "the stream holds only negotiation";
		pages->good++;
	} else {
		pages->damaged++;
	}
	report_page(receiver, text, pages->found.start, end);
	pages->last_end = end;
	return end;
}

static void json_record(struct json *json, const struct page_record *record)
{
	u64 bits = record->bits;

	json_open(json, NULL, '{');
	json_number(json, "first_symbol", record->start);
	json_number(json, "time_ns", record->ns);
	json_number(json, "count", record->count);
	json_number(json, "bits", bits);
	json_string(json, "kind", record->is_base ? "base" : "next");
	if (record->is_base) {
		json_number(json, "selector", FIELD_GET(BASET1_PAGE_SELECTOR, bits));
		json_string(json, "role", role_asked(bits));
		json_bool(json, "role_forced", bits & BASET1_PAGE_FORCE_ROLE);
		json_number(json, "nonce", FIELD_GET(BASET1_PAGE_NONCE, bits));
		json_number(json, "echoed_nonce", FIELD_GET(BASET1_PAGE_ECHO, bits));
	} else {
		json_bool(json, "message", bits & BASET1_PAGE_MESSAGE);
		json_number(json, "code", FIELD_GET(BASET1_PAGE_CODE, bits));
	}
	for (const struct page_flag *flag = flags_of(record); flag->bit; flag++)
		json_bool(json, flag->key, bits & flag->bit);
	json_close(json, '}');
}

static void json_keys(struct json *json, const struct receiver *receiver)
{
	const struct pages *pages = &ends[receiver->end];

	json_open(json, "autoneg", '{');
	json_number(json, "good_pages", pages->good);
	json_number(json, "damaged_pages", pages->damaged);
	json_number(json, "page_count", pages->record_count);
	json_open(json, "pages", '[');
	for (u64 i = 0; i < min_t(u64, pages->record_count, RECORDS_KEPT); i++)
		json_record(json, &pages->records[i]);
	json_close(json, ']');
	json_close(json, '}');
}

const struct listener page_listener = {
	.start		= start,
	.find		= find,
	.follow		= follow,
	.json		= json_keys,
};
