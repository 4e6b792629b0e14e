// SPDX-License-Identifier: GPL-2.0
#include "line/multigbase-a/burst.h"
#include "listener.h"
#include "type.h"

bool mga_startup_read(const struct receiver *receiver, struct mga_training *training)
{
	const struct burst *burst = &training->burst;
	s64 last = burst_end(burst) - burst_superframe(burst);
	u8 octets[BASET1_INFOFIELD_OCTETS];
	struct mga_scrambler scrambler;
	struct mga_symbols symbols;

	if (!burst_is_held(receiver->window, last, burst_superframe(burst)) ||
	    burst_is_quiet(receiver->window, last, burst_superframe(burst)))
		return false;
	burst_load(receiver->window, burst, last, BASET1_PAM2, &symbols);
	for (training->role = 0; training->role < BASET1_ROLES; training->role++) {
		if (!(receiver->roles & BIT(training->role)) ||
		    !baset1_mga_training_acquire(burst->path, &scrambler, &symbols, burst->reversed,
						 training->role))
			continue;
		baset1_mga_training_read(burst->path, &scrambler, &symbols, burst->reversed,
					 octets);
		training->info = (struct mga_infofield){};
		return baset1_mga_infofield_unpack(octets, &training->info) &&
		       !(training->info.message & MGA_MESSAGE_ASYMMETRIC) ==
		       (burst->path == &baset1_mga_symmetric);
	}
	return false;
}

static bool has_speed(const struct mga_infofield *info)
{
	return info->delay_valid && info->speed < MGA_SLOW;
}

/* Table 202-9. */
static void describe_message(const struct mga_infofield *info, char *text)
{
	text += sprintf(text, info->message & MGA_MESSAGE_ASYMMETRIC ? "asymmetric" : "symmetric");
	if (info->message & MGA_MESSAGE_COUNTDOWN)
		sprintf(text, ", countdown to BC24 %u", info->switch_bc);
	else if (info->message & MGA_MESSAGE_RCVR_OK)
		sprintf(text, ", receiver OK");
}

static void describe_settings(const struct mga_infofield *info, char *text)
{
	const struct baset1_abilities *abilities = &info->abilities;
	const char *separator = "";

	text += sprintf(text, "; offers %s", mga_abilities(abilities)->speeds ? "" : "no");
	for (enum mga_path_id id = 0; id < MGA_SLOW; id++) {
		if (mga_abilities(abilities)->speeds & BIT(id)) {
			text += sprintf(text, "%s%g", separator,
					baset1_mga_path_table[id].speed / 1e3);
			separator = "/";
		}
	}
	text += sprintf(text, " %s", mga_abilities(abilities)->speeds ? "Gb/s" : "speed");
	if (has_speed(info))
		text += sprintf(text, ", picks %g", baset1_mga_path_table[info->speed].speed / 1e3);
	text += sprintf(text, ", asks for precoder %s, OAM %s, user field 0x%02x",
			mga_precoder_name(mga_abilities(abilities)->precoder),
			abilities->oam ? "yes" : "no", abilities->user_field);
	if (info->delay_valid)
		sprintf(text, ", delay count %u", info->delay_count);
}

/* Adds to the timeline only what has changed. */
static void report_infofield(struct mga_startup *startup, const struct mga_training *training,
			     u64 start)
{
	struct events *events = &startup->receiver->events;
	bool goes_on = events->type == &phy_multigbase_a && events->role == training->role &&
		       events_in_state(events, TIMELINE_TRAINING, start,
				       MGA_WATCHDOG_CYCLES * burst_cycle(&training->burst));
	char message[TIMELINE_TEXT_SIZE] = "", settings[TIMELINE_TEXT_SIZE] = "";
	char text[2 * TIMELINE_TEXT_SIZE];

	if (goes_on)
		events_extend(startup->receiver, start);
	else
		*startup->shown = 0;
	describe_message(&training->info, message);
	if (!(training->info.message & MGA_MESSAGE_COUNTDOWN))
		describe_settings(&training->info, settings);
	if (!strcmp(settings, startup->shown))
		*settings = 0;
	if (goes_on && !*settings && !strcmp(message, startup->message)) {
		events->state->count++;
		return;
	}
	sprintf(text, "%s%s", message, settings);
	events_begin(startup->receiver, TIMELINE_TRAINING, start, text);
	events_name_sender(events, &phy_multigbase_a, training->role);
	memcpy(startup->message, message, sizeof(message));
	if (*settings)
		memcpy(startup->shown, settings, sizeof(settings));
}

/* The bursts of 5 and 10 Gb/s train alike, so only an InfoField tells them apart. */
static const struct mga_path *path_of(const struct mga_startup *startup, const struct burst *burst)
{
	if (burst->path == &baset1_mga_symmetric)
		return NULL;
	if (burst->path->symbol_ticks != MGA_6_GBD_TICKS)
		return burst->path;
	if (!has_speed(&startup->settings) || startup->settings.speed == MGA_2G5)
		return NULL;
	return &baset1_mga_path_table[startup->settings.speed];
}

static void take(struct mga_startup *startup, const struct mga_training *training)
{
	struct receiver *receiver = startup->receiver;
	const struct burst *burst = &training->burst;
	u64 start = max_t(s64, burst_start(burst), 0);
	const struct mga_path *path;

	startup->infofields++;
	if (!(training->info.message & MGA_MESSAGE_COUNTDOWN)) {
		startup->settings = training->info;
		startup->has_settings = true;
	}
	startup->sender = sender_of(&phy_multigbase_a, training->role,
				    polarity_of(burst->reversed));
	path = path_of(startup, burst);
	if (path)
		startup->sender.path = mga_describe_path(path, MGA_NO_PRECODER);
	/* Training is sent as PAM2, and shows no precoder. */
	startup->sender.path.precoder = NULL;
	clock_hear(&receiver->clock, burst_period(burst), burst_end(burst));
	report_infofield(startup, training, start);
	events_extend(receiver, burst_end(burst));
}

/* Whether the stream ends in the burst after @last's, and that is training too. */
static bool ends_in_training(const struct window *window, const struct burst *next,
			     const struct mga_infofield *last)
{
	if (last->message & MGA_MESSAGE_COUNTDOWN && last->switch_bc == mga_bc_add(last->bc, 1))
		return false;
	return burst_end(next) > (s64)window->end && burst_has_header(window, next);
}

u64 mga_startup_follow(struct mga_startup *startup, struct mga_training training)
{
	struct window *window = startup->receiver->window;
	struct burst *burst = &training.burst;
	s64 end;

	do {
		take(startup, &training);
		end = burst_end(burst);
		window_release(window, end, 0);
		burst->payload += burst_cycle(burst);
		window_fill(window, burst_end(burst));
	} while (mga_startup_read(startup->receiver, &training));

	/* The next phase has other bursts, and a follower's lie elsewhere in the cycle. */
	end = burst_skip_quiet(window, end, end + MGA_CYCLE_TICKS);
	if (ends_in_training(window, burst, &training.info))
		end = window->end;
	else if (burst_is_quiet(window, end, MGA_MAX_SYMBOLS / 2))
		end = min(end, burst_start(burst));
	events_extend(startup->receiver, end);
	return end;
}

bool mga_startup_json(const struct mga_startup *startup, struct json *json)
{
	const struct mga_infofield *info = &startup->settings;

	if (!startup->infofields)
		return false;
	json_open(json, "training", '{');
	json_string(json, "role", role_name_in(&phy_multigbase_a, startup->sender.role));
	json_number(json, "infofields", startup->infofields);
	if (startup->has_settings) {
		json_open(json, "speeds", '[');
		for (enum mga_path_id id = 0; id < MGA_SLOW; id++)
			if (mga_abilities(&info->abilities)->speeds & BIT(id))
				json_number(json, NULL, baset1_mga_path_table[id].speed);
		json_close(json, ']');
		if (has_speed(info))
			json_number(json, "speed", baset1_mga_path_table[info->speed].speed);
		json_string(json, "precoder",
			    mga_precoder_name(mga_abilities(&info->abilities)->precoder));
		json_bool(json, "oam", info->abilities.oam);
		json_number(json, "user_field", info->abilities.user_field);
		if (info->delay_valid)
			json_number(json, "delay_count", info->delay_count);
	}
	json_close(json, '}');
	return true;
}
