// SPDX-License-Identifier: GPL-2.0
/* Ethernet frames, through MultiGBASE-A's PCS and a damaged line, on each path. */
#include "../../../../kunit/multigbase-a/loop.h"
#include "../property.h"

#define PATHS_END	(baset1_mga_path_table + MGA_PATHS)

static struct t1_station from, to;
static struct t1_traffic traffic;
static struct mga_loop loop;

static void connect_stations(const struct baset1_impl *sender, const struct baset1_impl *receiver,
			     const struct mga_path *path)
{
	t1_traffic_init(&traffic, &rng);
	t1_station_init(&from, sender);
	t1_station_init(&to, receiver);
	from.outgoing = &traffic;
	to.incoming = &traffic;
	mga_loop_start(&loop, path, &from, &to, draw(0, MGA_PRECODERS - 1));
}

static void require_all_whole(void)
{
	while (mga_loop_busy(&loop))
		mga_loop_pass(&loop, 1, 0);
	require(t1_station_intact(&to) == traffic.count && !to.unexpected &&
		!t1_station_refused(&to), "%u Mb/s: %u arrived of %u, %u unexpected, %u refused",
		loop.path->speed, t1_station_intact(&to), traffic.count, to.unexpected,
		t1_station_refused(&to));
}

static void cross_lengths(const struct baset1_impl *sender, const struct baset1_impl *receiver,
			  u32 first, u32 last)
{
	for (const struct mga_path *path = baset1_mga_path_table; path < PATHS_END; path++) {
		connect_stations(sender, receiver, path);
		loop.oam = draw(0, 1023);
		for (u32 len = first; len <= last; len++)
			t1_traffic_add(&traffic, len);
		require_all_whole();
		require(!to.port.counters.rs_corrected_frames && !to.port.counters.invalid_blocks,
			"%u Mb/s", path->speed);
	}
}

static void ordinary_lengths(const struct baset1_impl *sender, const struct baset1_impl *receiver)
{
	cross_lengths(sender, receiver, 1, 1518);
}

static void jumbo_lengths(void)
{
	const struct baset1_impl *impl = baset1_impl_find(NULL);

	for (u32 len = 1519; len <= BASET1_MAX_FRAME; len += T1_TRAFFIC_FRAMES)
		cross_lengths(impl, impl, len,
			      min_t(u32, len + T1_TRAFFIC_FRAMES - 1, BASET1_MAX_FRAME));
}

static void add_frame(void)
{
	t1_traffic_add(&traffic, draw(BASET1_MIN_FRAME, draw(0, 1) ? 200 : 1518));
}

/* Send two superframes, with a burst of @len RS symbols that starts in the first.
 * Returns the number of bits changed.
 */
static u32 pass_burst(u32 offset, u32 len)
{
	u32 head = min(len, mga_superframe_octets(loop.path) - offset), bits;

	mga_loop_send(&loop);
	bits = mga_loop_spoil(&loop, offset, head, &rng);
	mga_loop_hear(&loop);
	mga_loop_send(&loop);
	bits += mga_loop_spoil(&loop, 0, len - head, &rng);
	mga_loop_hear(&loop);
	return bits;
}

/* The sender pauses now and then, so that idle superframes are damaged too. */
static void correct_bursts(const struct baset1_impl *impl, const struct mga_path *path, u32 len)
{
	const struct baset1_counters *counters = &to.port.counters;
	u32 octets = mga_superframe_octets(path), bits = 0;

	connect_stations(impl, impl, path);
	for (u32 offset = 0; offset < octets; offset++) {
		if (draw(0, 3) < path->depth)
			add_frame();
		bits += pass_burst(offset, len);
	}
	require_all_whole();
	require(counters->rs_corrected_symbols == octets * len &&
		counters->rs_corrected_bits == bits && !counters->rs_uncorrectable_frames,
		"%u Mb/s, bursts of %u", path->speed, len);
}

static void short_bursts(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table; path < PATHS_END; path++)
		for (u32 len = 1; len <= MGA_LOOP_CORRECTABLE * path->depth; len++)
			correct_bursts(impl, path, len);
}

/* The line is full, so each burst meets a frame. Only if it is taken for another
 * codeword, which then differs in no frame's octets, may all of them arrive.
 */
static void lose_to_bursts(const struct baset1_impl *impl, const struct mga_path *path, u32 len)
{
	const struct baset1_counters *counters = &to.port.counters;
	u32 offsets = mga_superframe_octets(path) - len + 1, harmless = 0;

	connect_stations(impl, impl, path);
	for (u32 offset = 0; offset < offsets; offset++) {
		u64 bad = counters->rs_uncorrectable_frames;
		u32 intact = t1_station_intact(&to);

		t1_traffic_add(&traffic, 1000);
		pass_burst(offset, len);
		/* Far enough apart for the RFER monitor. */
		mga_loop_pass(&loop, 8, 0);
		require(!to.unexpected && !loop.rx.monitor.hi_rfer, "%u Mb/s, %u at %u",
			path->speed, len, offset);
		if (t1_station_intact(&to) == intact)
			continue;
		require(counters->rs_uncorrectable_frames == bad, "%u at %u", len, offset);
		harmless++;
	}
	require(harmless <= offsets / 50, "%u Mb/s: %u bursts of %u lost nothing", path->speed,
		harmless, len);

	t1_traffic_add(&traffic, 1000);
	mga_loop_pass(&loop, 10, 0);
	require(to.awaited == traffic.count, "%u Mb/s: no recovery", path->speed);
}

static void long_bursts(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table; path < PATHS_END; path++) {
		lose_to_bursts(impl, path, MGA_LOOP_CORRECTABLE * path->depth + 1);
		lose_to_bursts(impl, path, (MGA_LOOP_CORRECTABLE + 1) * path->depth);
		lose_to_bursts(impl, path, 20 * path->depth);
	}
}

/* The frames, sent back to back, that need a block of superframe @index: their own,
 * the next one (R_TYPE_NEXT), or the one before, without which RX_E takes no start.
 */
static u64 frames_needing(u32 index)
{
	int first = index * mga_loop_blocks(&loop), last = first + mga_loop_blocks(&loop) - 1;
	u64 needing = 0;
	u32 unrounded = 0;

	for (u32 n = 0; n < traffic.count; n++) {
		u32 len = BASET1_PREAMBLE_LEN + traffic.frames[n].len + BASET1_FCS_LEN;
		int start = unrounded / 4 * 4, end = start + len;

		if (start / MGA_LANES - 1 <= last && end / MGA_LANES + 1 >= first)
			needing |= BIT_ULL(n);
		unrounded += len + BASET1_GAP_LEN;
	}
	return needing;
}

/* No more RS frames are lost than the RFER monitor tolerates. */
static void lost_superframes(void)
{
	const struct baset1_impl *impl = baset1_impl_find(NULL);

	for (unsigned int round = 0; round < 400; round++) {
		unsigned int bad = 0;
		u64 lost = 0, spared;

		connect_stations(impl, impl, &baset1_mga_path_table[round % MGA_PATHS]);
		while (traffic.count < 64)
			add_frame();
		while (mga_loop_busy(&loop)) {
			bool ruin = bad < 15 && !draw(0, 15);

			lost |= ruin ? frames_needing(loop.sent) : 0;
			mga_loop_pass(&loop, 1, ruin << draw(0, loop.path->depth - 1));
			bad += ruin;
		}
		spared = ~lost;
		require(!to.unexpected && to.arrived == spared, "round %u: %#llx, not %#llx", round,
			to.arrived, spared);
		require(to.port.counters.rs_uncorrectable_frames == bad, "round %u", round);
		require(t1_station_refused(&to) == to.verdicts[BASET1_FRAME_DAMAGED] &&
			t1_station_refused(&to) <= hweight64(lost), "round %u", round);
	}
}

/* A block gets any type field or the other header, or another block takes its place. */
static void forge_block(void)
{
	u32 last = mga_loop_blocks(&loop) - 1, n = draw(0, last);
	struct mga_block block = mga_loop_block(&loop, draw(0, 1) ? n : draw(0, last));

	if (draw(0, 1))
		block.payload ^= (u64)draw(0, 255) << (draw(0, 1) ? 0 : draw(0, 56));
	block.control ^= !draw(0, 3);
	mga_loop_put_block(&loop, n, block);
}

/* The FEC passes these, so the blocks and the MAC meet whatever bits there are. */
static void forged_codewords(const struct baset1_impl *impl)
{
	for (const struct mga_path *path = baset1_mga_path_table; path < PATHS_END; path++) {
		connect_stations(impl, impl, path);
		while (traffic.count < T1_TRAFFIC_FRAMES)
			add_frame();
		while (mga_loop_busy(&loop)) {
			mga_loop_send(&loop);
			for (u32 count = draw(0, 3) ? 0 : draw(1, draw(1, 20)); count; count--)
				forge_block();
			if (!draw(0, 50))
				draw_bytes(loop.wire.octets, mga_message_octets(path));
			mga_loop_seal(&loop);
			require(mga_loop_hear(&loop), "%u Mb/s", path->speed);
		}
		require(!to.unexpected, "%u Mb/s: %u unexpected", path->speed, to.unexpected);
		require(to.port.counters.invalid_blocks && t1_station_intact(&to) &&
			to.verdicts[BASET1_FRAME_DAMAGED] && to.verdicts[BASET1_FRAME_BAD_FCS],
			"%u Mb/s: a case was never met", path->speed);
	}
}

int main(void)
{
	properties_begin();
	check_each_pair("every length up to 1518 comes back whole", ordinary_lengths);
	check("and so does every longer one", jumbo_lengths);
	check_each_impl("bursts of up to 3 L symbols are corrected, at every offset", short_bursts);
	check_each_impl("longer ones lose frames, and deliver no wrong one", long_bursts);
	check("a bad superframe loses the frames that need it, and no others", lost_superframes);
	check_each_impl("wrong codewords never deliver a wrong frame", forged_codewords);
	return properties_end();
}
