// SPDX-License-Identifier: GPL-2.0
/* Ethernet frames, from one MAC through the PCS and a damaged line to another. */
#include "line/1000base-t1/scrambler.h"
#include "plain.h"

#define LONGEST_CUT	(3 * T1000_FRAME_SYMBOLS)
#define OVERHEAD	(BASET1_PREAMBLE_LEN + BASET1_FCS_LEN)

static struct t1_station from, to;
static struct t1_traffic traffic;
/* The symbols that were sent, and are not yet heard. */
static u8 line[BASET1_PACKED_SIZE(LONGEST_CUT + T1000_FRAME_SYMBOLS)];
static struct baset1_run unheard;
static bool reversed;

static void connect_stations(const struct baset1_impl *sender, const struct baset1_impl *receiver,
			     unsigned int round)
{
	u16 seed = draw(1, T1000_SEED_MAX);

	reversed = round & 2;
	t1_traffic_init(&traffic, &rng);
	t1_station_init(&from, sender);
	t1_station_init(&to, receiver);
	t1_pcs_start(&from, round & 1, seed, false);
	t1_pcs_start(&to, round & 1, seed, reversed);
	from.outgoing = &traffic;
	to.incoming = &traffic;
	unheard = (struct baset1_run){
		.symbols = line, .period = T1000_SYMBOL_TICKS, .alphabet = BASET1_PAM3
	};
}

/* The piece moves to any offset of another buffer, as it might in an AFE. */
static void hear(u32 count)
{
	u8 moved[BASET1_PACKED_SIZE(LONGEST_CUT + T1000_FRAME_SYMBOLS + 64)] = {};
	struct baset1_run piece = unheard;

	piece.symbols = moved;
	piece.offset = draw(0, 64);
	piece.count = count;
	baset1_run_copy(&unheard, count, moved, piece.offset);
	if (reversed)
		t1_symbols_negate(moved, BASET1_PACKED_SIZE(piece.offset + count));
	t1_pcs_hear(&to, &piece);
	baset1_run_skip(&unheard, count);
}

static u32 draw_cut(void)
{
	return draw(0, draw(0, 1) ? 9 : LONGEST_CUT);
}

/* Put the RS frame last sent on the line, and cut runs off what lies there. */
static void carry_frame(void)
{
	u8 rest[sizeof(line)] = {};

	baset1_run_copy(&unheard, unheard.count, rest, 0);
	baset1_run_copy(&from.run, from.run.count, rest, unheard.count);
	memcpy(line, rest, sizeof(line));
	unheard.offset = 0;
	unheard.count += from.run.count;
	for (u32 cut = draw_cut(); cut <= unheard.count; cut = draw_cut())
		hear(cut);
}

static bool is_sending(void)
{
	return from.fetched < traffic.count || baset1_mac_sending(&from.port.mac);
}

static void require_all_whole(void)
{
	hear(unheard.count);
	require(from.sent == traffic.count, "%u sent of %u", from.sent, traffic.count);
	require(t1_station_intact(&to) == traffic.count, "%u arrived of %u",
		t1_station_intact(&to), traffic.count);
	require(!to.unexpected && !t1_station_refused(&to), "%u unexpected, %u refused",
		to.unexpected, t1_station_refused(&to));
}

static void every_length(const struct baset1_impl *sender, const struct baset1_impl *receiver)
{
	for (unsigned int round = 0; round < 4; round++) {
		connect_stations(sender, receiver, round);
		t1_traffic_add(&traffic, 9014);
		for (u32 len = 1; len <= 1518; len++)
			t1_traffic_add(&traffic, len);
		t1_traffic_add(&traffic, BASET1_MAX_FRAME);
		while (is_sending()) {
			t1_pcs_send(&from, draw(0, 511));
			carry_frame();
		}
		require_all_whole();
		require(!to.port.counters.rs_corrected_frames, "round %u", round);
	}
}

static void draw_frames(unsigned int count)
{
	while (count--)
		t1_traffic_add(&traffic, draw(BASET1_MIN_FRAME, draw(0, 1) ? 200 : 1518));
}

/* The sender pauses now and then, so that idle RS frames are damaged too. */
static void corrected_errors(const struct baset1_impl *sender, const struct baset1_impl *receiver)
{
	for (unsigned int round = 0; round < 4; round++) {
		struct baset1_counters want = {};

		connect_stations(sender, receiver, round);
		draw_frames(300);
		while (is_sending()) {
			unsigned int errors = draw(0, T1_CORRECTABLE);

			from.outgoing = draw(0, 2) ? &traffic : NULL;
			t1_pcs_send(&from, draw(0, 511));
			want.rs_frames++;
			want.rs_corrected_frames += errors > 0;
			if (errors)
				want.rs_corrected_hist[errors - 1]++;
			want.rs_corrected_symbols += errors;
			want.rs_corrected_bits += t1_pcs_spoil(&from, errors, &rng);
			carry_frame();
		}
		require_all_whole();
		require(!memcmp(&to.port.counters, &want, sizeof(want)), "round %u", round);
	}
}

/* The frames, sent back to back, that have an octet in RS frame @index. */
static u64 frames_touching(u32 index)
{
	u32 first = index * T1000_FRAME_OCTETS, start = 0;
	u64 touching = 0;

	for (u32 n = 0; n < traffic.count; n++) {
		u32 end = start + traffic.frames[n].len + OVERHEAD;

		if (start < first + T1000_FRAME_OCTETS && end > first)
			touching |= BIT_ULL(n);
		start = end + BASET1_GAP_LEN;
	}
	return touching;
}

/* No more RS frames are lost than the RFER monitor tolerates. */
static void lost_rs_frames(const struct baset1_impl *sender, const struct baset1_impl *receiver)
{
	for (unsigned int round = 0; round < 150; round++) {
		unsigned int bad = 0;
		u64 lost = 0;

		connect_stations(sender, receiver, round);
		draw_frames(64);
		for (u32 index = 0; is_sending(); index++) {
			t1_pcs_send(&from, 0);
			if (bad < 15 && !draw(0, 7)) {
				t1_pcs_spoil(&from, draw(T1_CORRECTABLE + 1, 60), &rng);
				lost |= frames_touching(index);
				bad++;
			}
			carry_frame();
		}
		hear(unheard.count);
		require(!to.unexpected, "round %u", round);
		require(to.arrived == ~lost, "%#llx, not %#llx", to.arrived, ~lost);
		require(to.port.counters.rs_uncorrectable_frames == bad, "round %u", round);
		require(t1_station_refused(&to) == to.verdicts[BASET1_FRAME_DAMAGED] &&
			t1_station_refused(&to) <= __builtin_popcountll(lost), "round %u", round);
	}
}

/* The FEC passes these, so the blocks and the MAC meet whatever bits there are. */
static void forged_codewords(const struct baset1_impl *impl)
{
	connect_stations(impl, impl, 0);
	draw_frames(T1_TRAFFIC_FRAMES);
	while (is_sending()) {
		struct t1000_frame change = {};

		t1_pcs_send(&from, 0);
		t1_codeword_spoil(&change, draw(0, 1) ? 0 : draw(1, draw(1, 100)), &rng);
		t1_codeword_encode(impl, &change);
		t1_pcs_alter(&from, &change);
		carry_frame();
	}
	require(!to.unexpected, "%u unexpected", to.unexpected);
	require(!to.port.counters.rs_corrected_frames && to.port.counters.invalid_blocks &&
		t1_station_intact(&to) && t1_station_refused(&to), "a case was never met");
}

int main(void)
{
	properties_begin();
	check_each_pair("every length comes back whole, however runs are cut", every_length);
	check_each_pair("up to 22 errors a frame lose nothing, and are counted", corrected_errors);
	check_each_pair("more lose the frames that they touch, and no others", lost_rs_frames);
	check_each_impl("wrong codewords never deliver a wrong frame", forged_codewords);
	return properties_end();
}
