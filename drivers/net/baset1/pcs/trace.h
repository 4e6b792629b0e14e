/* SPDX-License-Identifier: GPL-2.0 */
/* Each event has the line time, in ns, of the run in which it was seen. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM baset1

#if !defined(BASET1_PCS_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define BASET1_PCS_TRACE_H

#include <linux/tracepoint.h>

#include "pcs.h"

TRACE_EVENT(baset1_state,
	    TP_PROTO(const struct baset1_pcs *pcs, u64 time),
	    TP_ARGS(pcs, time),
	    TP_STRUCT__entry(__array(char, name, IFNAMSIZ)
			     __field(u64, ns)
			     __array(char, state, 24)),
	    TP_fast_assign(strscpy(__entry->name, baset1_netdev_name(pcs->netdev), IFNAMSIZ);
			   __entry->ns = div_u64(time, BASET1_TICKS_PER_NS);
			   strscpy(__entry->state, pcs->port.state_name, sizeof(__entry->state));),
	    TP_printk("%s line_ns=%llu state=%s", __entry->name, __entry->ns, __entry->state)
);

TRACE_EVENT(baset1_link,
	    TP_PROTO(const struct baset1_pcs *pcs, u64 time),
	    TP_ARGS(pcs, time),
	    TP_STRUCT__entry(__array(char, name, IFNAMSIZ)
			     __field(u64, ns)
			     __field(bool, up)
			     __field(u8, reason)),
	    TP_fast_assign(strscpy(__entry->name, baset1_netdev_name(pcs->netdev), IFNAMSIZ);
			   __entry->ns = div_u64(time, BASET1_TICKS_PER_NS);
			   __entry->up = pcs->port.status.link;
			   __entry->reason = __entry->up ? 0 : pcs->port.last_loss;),
	    TP_printk("%s line_ns=%llu up=%d reason=%u", __entry->name, __entry->ns, __entry->up,
		      __entry->reason)
);

TRACE_EVENT(baset1_receiver,
	    TP_PROTO(const struct baset1_pcs *pcs, u64 time),
	    TP_ARGS(pcs, time),
	    TP_STRUCT__entry(__array(char, name, IFNAMSIZ)
			     __field(u64, ns)
			     __field(bool, local_ok)
			     __field(bool, remote_ok)
			     __field(bool, block_lock)
			     __field(bool, hi_rfer)),
	    TP_fast_assign(strscpy(__entry->name, baset1_netdev_name(pcs->netdev), IFNAMSIZ);
			   __entry->ns = div_u64(time, BASET1_TICKS_PER_NS);
			   __entry->local_ok = pcs->port.status.loc_rcvr_ok;
			   __entry->remote_ok = pcs->port.status.rem_rcvr_ok;
			   __entry->block_lock = pcs->port.status.block_lock;
			   __entry->hi_rfer = pcs->port.status.hi_rfer;),
	    TP_printk("%s line_ns=%llu local_ok=%d remote_ok=%d block_lock=%d hi_rfer=%d",
		      __entry->name, __entry->ns, __entry->local_ok, __entry->remote_ok,
		      __entry->block_lock, __entry->hi_rfer)
);

TRACE_EVENT(baset1_lpi,
	    TP_PROTO(const struct baset1_pcs *pcs, u64 time),
	    TP_ARGS(pcs, time),
	    TP_STRUCT__entry(__array(char, name, IFNAMSIZ)
			     __field(u64, ns)
			     __field(bool, tx)
			     __field(bool, rx)),
	    TP_fast_assign(strscpy(__entry->name, baset1_netdev_name(pcs->netdev), IFNAMSIZ);
			   __entry->ns = div_u64(time, BASET1_TICKS_PER_NS);
			   __entry->tx = pcs->port.status.tx_lpi;
			   __entry->rx = pcs->port.status.rx_lpi;),
	    TP_printk("%s line_ns=%llu tx=%d rx=%d", __entry->name, __entry->ns, __entry->tx,
		      __entry->rx)
);

#endif /* BASET1_PCS_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH pcs
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
