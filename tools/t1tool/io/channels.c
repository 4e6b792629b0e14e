// SPDX-License-Identifier: GPL-2.0
/* Chooses among the channels of a record, by --channel or by their signals. */
#include <ctype.h>
#include <strings.h>

#include "format.h"

/* No channel of a shorter record can hold a frame. */
#define MIN_USEFUL_SECONDS	(3.6 / 1e6)
/* A channel whose RMS is this many times less than another's has no probe on it. */
#define IDLE_RATIO		10

void spread_add(struct spread *spread, double volts)
{
	double off = volts - spread->mean;

	if (!(fabs(volts) <= MAX_VOLTS))
		return;
	spread->count++;
	spread->mean += off / spread->count;
	spread->squares += off * (volts - spread->mean);
}

static double rms(const struct channel *channel)
{
	return channel->spread.count ? sqrt(channel->spread.squares / channel->spread.count) : 0;
}

void copy_printable(char *to, const char *from, size_t len)
{
	len = strnlen(from, min_t(size_t, len, CHANNEL_NAME_SIZE - 1));
	while (len && from[len - 1] == ' ')
		len--;
	memcpy(to, from, len);
	to[len] = '\0';
	for (; *to; to += printable_len(to))
		if (!printable_len(to))
			*to = '?';
}

void name_add_segment(char *name, size_t size, u32 segment)
{
	size_t len = strlen(name);

	snprintf(name + len, size - len, "%s%u", len ? ":" : "", segment);
}

static bool names_are_distinct(const struct channels *channels)
{
	for (unsigned int i = 0; i < channels->count; i++) {
		if (!channels->all[i].name[0])
			return false;
		for (unsigned int j = 0; j < i; j++)
			if (!strcasecmp(channels->all[i].name, channels->all[j].name))
				return false;
	}
	return true;
}

/* Lists the names of all channels but @except in @text, which has RECORD_NAME_SIZE bytes. */
static const char *list(char *text, const struct channels *channels, const struct channel *except)
{
	size_t len = 0;

	for (unsigned int i = 0; i < channels->count; i++) {
		const struct channel *channel = &channels->all[i];

		if (channel == except)
			continue;
		if (len + strlen(channel->name) + sizeof(", , ...") > RECORD_NAME_SIZE) {
			sprintf(text + len, ", ...");
			break;
		}
		len += sprintf(text + len, "%s%s", len ? ", " : "", channel->name);
	}
	return text;
}

/* What is left of "CH2", "C2" or "Channel B" without the word for a channel. */
const char *channel_short_name(const char *name)
{
	static const char *const words[] = { "channel", "kanal", "chan", "ch", "c" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		const char *rest;

		if (strncasecmp(name, words[i], strlen(words[i])))
			continue;
		rest = name + strlen(words[i]);
		if (isdigit((u8)*rest) || *rest == ' ' || *rest == '_')
			return rest + strspn(rest, " _");
	}
	return name;
}

/* The channel's number in "2", "CH2", "CH2V" or "C2 in", or -1. */
static long number_of(const char *name)
{
	const char *rest = channel_short_name(name);

	return isdigit((u8)*rest) ? strtol(rest, NULL, 10) : -1;
}

/* A bare number counts the file's channels, but only if no channel's name has a number. */
static const struct channel *find(const struct channels *channels, const char *name)
{
	const char *wanted = channel_short_name(name);
	const struct channel *match = NULL;
	unsigned int numbered = 0, matches = 0;
	long number = number_of(name);

	for (unsigned int i = 0; i < channels->count; i++)
		if (!strcasecmp(channels->all[i].name, name))
			return &channels->all[i];
	for (unsigned int i = 0; i < channels->count; i++) {
		const struct channel *channel = &channels->all[i];

		if (!strcasecmp(channel_short_name(channel->name), wanted))
			return channel;
		numbered += number_of(channel->name) >= 0;
		if (number_of(channel->name) == number && !matches++)
			match = channel;
	}
	if (number < 0 || wanted[strspn(wanted, "0123456789")])
		return NULL;
	if (numbered)
		return matches == 1 ? match : NULL;
	if (!number || number > channels->count || (wanted != name && channels->count > 1))
		return NULL;
	return &channels->all[number - 1];
}

/* Finds "A-B". Each hyphen is tried, since a name may have one of its own. */
static bool find_difference(const struct channels *channels, struct choice *choice,
			    const char *wanted)
{
	for (const char *dash = strchr(wanted, '-'); dash; dash = strchr(dash + 1, '-')) {
		char first[CHANNEL_NAME_SIZE];

		copy_printable(first, wanted, dash - wanted);
		choice->plus = find(channels, first);
		choice->minus = find(channels, dash + 1 + strspn(dash + 1, " "));
		if (choice->plus && choice->minus)
			return true;
	}
	return false;
}

static struct choice choose_wanted(const struct channels *channels, const char *file,
				   const char *option, const char *wanted)
{
	struct choice choice = { .plus = find(channels, wanted) };
	char names[RECORD_NAME_SIZE];

	if (!choice.plus && !find_difference(channels, &choice, wanted))
		die(file, "it has no channel '%s'; %s takes %s", wanted, option,
		    channels->all[0].name[0] ? list(names, channels, NULL) : "1");
	if (choice.plus == choice.minus)
		die(file, "%s %s takes a channel from itself", option, wanted);
	return choice;
}

static bool choice_matters(const struct channels *channels, double rate)
{
	u64 longest = 0;

	for (unsigned int i = 0; i < channels->count; i++)
		longest = max(longest, channels->all[i].spread.count);
	return rate >= MIN_USEFUL_RATE &&
	       (!channels->complete || longest >= rate * MIN_USEFUL_SECONDS);
}

static void choose_default(struct channels *channels, struct record *record)
{
	const struct channel *all = channels->all, *strongest = all;
	char names[RECORD_NAME_SIZE];
	unsigned int connected = 0;

	for (unsigned int i = 1; i < channels->count; i++)
		if (rms(&all[i]) > rms(strongest))
			strongest = &all[i];
	for (unsigned int i = 0; i < channels->count; i++)
		connected += rms(&all[i]) * IDLE_RATIO >= rms(strongest);
	if (connected > 1 && choice_matters(channels, record->rate))
		die(record->input->name,
		    "it has %u channels (%s); pick one, as in --channel '%s', or a difference, as in --channel '%s-%s'; t1tool decode takes a coupler's two outputs as --channel '%s' --other-channel '%s'",
		    channels->count, list(names, channels, NULL), all[0].name, all[0].name,
		    all[1].name, all[0].name, all[1].name);
	channels->chosen[0].plus = connected > 1 ? all : strongest;
	list(record->others, channels, channels->chosen[0].plus);
}

static void name_choice(char *text, const struct choice *choice)
{
	snprintf(text, RECORD_NAME_SIZE, "%s%s%s", choice->plus->name, choice->minus ? "-" : "",
		 choice->minus ? choice->minus->name : "");
}

static bool uses(const struct choice *choice, const struct channel *channel)
{
	return channel && (channel == choice->plus || channel == choice->minus);
}

void channels_refuse_other(const struct record *record, const char *other)
{
	if (other)
		die(record->input->name,
		    "it has one channel, and there is no file '%s'; give --other-channel the file of the other one",
		    other);
}

static void choose_other(struct channels *channels, struct record *record, const char *other)
{
	const char *file = record->input->name;
	struct choice *chosen = channels->chosen;

	chosen[1] = choose_wanted(channels, file, "--other-channel", other);
	name_choice(record->other_channel, &chosen[1]);
	if (uses(chosen, chosen[1].plus) || uses(chosen, chosen[1].minus))
		die(file, "--channel %s and --other-channel %s have a channel in common",
		    record->channel, record->other_channel);
}

void channels_choose(struct channels *channels, struct record *record, const char *wanted,
		     const char *other)
{
	if (channels->count == 1)
		channels_refuse_other(record, other);
	else if (!names_are_distinct(channels))
		for (unsigned int i = 0; i < channels->count; i++)
			sprintf(channels->all[i].name, "%u", i + 1);
	if (wanted)
		channels->chosen[0] = choose_wanted(channels, record->input->name, "--channel",
						    wanted);
	else if (other)
		die(record->input->name, "--other-channel needs --channel too");
	else
		choose_default(channels, record);
	name_choice(record->channel, channels->chosen);
	if (other)
		choose_other(channels, record, other);
}
