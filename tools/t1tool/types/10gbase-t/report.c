// SPDX-License-Identifier: GPL-2.0
/* What each end has found. A pair is named as its transmitter has it. */
#include "cli/command.h"
#include "link/report.h"
#include "power.h"
#include "trial.h"

/* As --invert spells them. */
static void name_inverted(const struct t10g_lock *lock, char name[T10G_PAIRS + 1])
{
	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++)
		if (lock->inverted[pair])
			*name++ = 'a' + pair;
	*name = '\0';
}

static const char *name_crossover(const struct t10g_lock *lock)
{
	return link_crossover_name(lock->input[0] != 0, lock->input[2] != 2);
}

static void print_precoder(FILE *file, const struct t10g_thp *thp)
{
	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		fprintf(file, "  %-9s%c", pair ? "" : "THP/64:", 'a' + pair);
		for (int k = 0; k < T10G_THP_TAPS; k++)
			fprintf(file, " %4d", thp->pairs[pair][k]);
		fputc('\n', file);
	}
}

static void print_direction(FILE *file, const struct link_result *result, unsigned int to)
{
	const struct t10g_end *end = result->ends[to].details, *from = result->ends[!to].details;
	const struct t10g_control *control = &end->control;
	const struct t10g_receiver *rx = &control->rx;
	char inverted[T10G_PAIRS + 1];

	fprintf(file, "%c to %c:    ", link_end_name(!to), link_end_name(to));
	if (rx->stage != T10G_LOCKED) {
		fputs(rx->stage == T10G_NO_SIGNAL ? "no signal\n" : "no lock\n", file);
		return;
	}
	name_inverted(&rx->lock, inverted);
	fprintf(file, "%llu InfoField%s read, %llu ignored\n", rx->infofields,
		plural(rx->infofields), rx->bad_infofields);
	fprintf(file, "  Pairs:   crossover %s, inverted %s\n", name_crossover(&rx->lock),
		*inverted ? inverted : "none");
	if (control->requested.valid)
		fprintf(file, "  Power:   %.1f dBm without back-off; asked for %u dB of it\n",
			control->power_dbm, T10G_PBO_STEP_DB * control->requested.pbo);
	if (isfinite(rx->snr_db))
		fprintf(file, "  SNR:     %.1f dB, margin %.1f dB\n", rx->snr_db,
			t10g_receiver_margin_db(rx));
	if (from->control.state >= T10G_FINE_ADJUST)
		print_precoder(file, &from->tx.thp);
	if (rx->symbols)
		fprintf(file, "  PAM16:   %llu of %llu symbols wrong%s\n", rx->symbol_errors,
			rx->symbols, from->tx.bare_pam16 ? ", without the precoder" : "");
}

void t10g_report_text(FILE *file, const struct link_setup *setup, const struct link_result *result)
{
	fprintf(file, "Setup:     %s, %g m, seed %u\n", setup->system->name, setup->length,
		setup->seed);
	fprintf(file, "Cable:     delay %.0f ns, loss %.1f dB at %d MHz\n", result->delay_ns,
		link_loss_db(setup), T10G_BAUD / 2000000);
	link_print_timelines(file, setup, result);
	if (result->outcome == LINK_NEVER_UP)
		fprintf(file, "Start-up:  unfinished after %.0f ms\n", result->end_ns / 1e6);
	else
		fprintf(file, "Start-up:  in PCS_Test after %.3f ms%s\n", result->up_ns / 1e6,
			result->outcome == LINK_FAILED ? ", which failed" : "");
	print_direction(file, result, 1);
	print_direction(file, result, 0);
}

/* Null unless it is @known. */
static void thp_json(struct json *json, const char *key, const struct t10g_thp *thp, bool known)
{
	if (!known) {
		json_null(json, key);
		return;
	}
	json_open(json, key, '[');
	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		json_open(json, NULL, '[');
		for (int k = 0; k < T10G_THP_TAPS; k++)
			json_real(json, NULL, thp->pairs[pair][k] / T10G_THP_ONE);
		json_close(json, ']');
	}
	json_close(json, ']');
}

static void incoming_json(struct json *json, const struct t10g_control *control)
{
	const struct t10g_receiver *rx = &control->rx;
	bool locked = rx->stage == T10G_LOCKED, asked = control->requested.valid;
	char inverted[T10G_PAIRS + 1];

	name_inverted(&rx->lock, inverted);
	json_open(json, "incoming", '{');
	json_string(json, "crossover", locked ? name_crossover(&rx->lock) : NULL);
	json_string(json, "inverted", locked ? inverted : NULL);
	json_real(json, "power_dbm", asked ? control->power_dbm : NAN);
	json_real(json, "requested_pbo", asked ? control->requested.pbo : NAN);
	thp_json(json, "requested_thp", &rx->thp,
		 control->state > T10G_COEFF_EXCH ||
		 (control->state == T10G_COEFF_EXCH && rx->snr_ok));
	json_real(json, "snr_db", rx->snr_db);
	json_real(json, "snr_margin_db", t10g_receiver_margin_db(rx));
	json_number(json, "partner_margin_code", rx->info.snr_margin);
	json_number(json, "infofields", rx->infofields);
	json_number(json, "infofields_ignored", rx->bad_infofields);
	json_number(json, "symbols", rx->symbols);
	json_number(json, "symbol_errors", rx->symbol_errors);
	json_close(json, '}');
}

static void end_json(struct json *json, const struct link_end *result)
{
	const struct t10g_end *end = result->details;

	json_open(json, NULL, '{');
	json_string(json, "role", role_name(result->role));
	json_string(json, "reason", result->reason);
	json_real(json, "pbo",
		  end->control.state == T10G_SILENT ? NAN : t10g_control_pbo(&end->control));
	thp_json(json, "thp", &end->tx.thp, end->control.state >= T10G_FINE_ADJUST);
	incoming_json(json, &end->control);
	timeline_json(json, "timeline", &result->timeline);
	json_close(json, '}');
}

void t10g_report_json(FILE *file, const struct link_setup *setup, const struct link_result *result)
{
	struct json json;

	json_begin(&json, file);
	json_string(&json, "phy", setup->system->name);
	json_real(&json, "length_m", setup->length);
	json_real(&json, "loss_db", link_loss_db(setup));
	json_number(&json, "seed", setup->seed);
	link_outcome_json(&json, result);
	json_open(&json, "ends", '[');
	for (unsigned int i = 0; i < LINK_ENDS; i++)
		end_json(&json, &result->ends[i]);
	json_close(&json, ']');
	json_end(&json);
}
