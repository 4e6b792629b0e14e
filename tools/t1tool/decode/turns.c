// SPDX-License-Identifier: GPL-2.0
/* End 1 has a thread of its own, since not every C library has makecontext(). */
#include <malloc.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

#include "cli/message.h"
#include "turns.h"

/* That of a main thread. musl's default for other threads is far less. */
#define STACK_SIZE	(8 << 20)

/**
 * struct turns - the two ends' work
 * @work: see turns_run()
 * @context: its first argument
 * @may_run: posted to give an end its turn
 * @one_is_done: an end's work has returned, so the other has every turn
 * @signals: the program's own signal mask
 */
static struct turns {
	void (*work)(void *context, unsigned int end);
	void *context;
	sem_t may_run[2];
	bool one_is_done;
	sigset_t signals;
} turns;

/* Only the end that runs takes signals, since Ctrl-C must break its read of the input. */
static void block_signals(void)
{
	sigset_t all;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &turns.signals);
}

static void wait_for_turn(unsigned int end)
{
	while (sem_wait(&turns.may_run[end]))
		continue;
	pthread_sigmask(SIG_SETMASK, &turns.signals, NULL);
}

void turns_pass(unsigned int end)
{
	if (turns.one_is_done)
		return;
	block_signals();
	sem_post(&turns.may_run[!end]);
	wait_for_turn(end);
}

static void run_end(unsigned int end)
{
	wait_for_turn(end);
	turns.work(turns.context, end);
	turns.one_is_done = true;
	block_signals();
	sem_post(&turns.may_run[!end]);
}

static void *run_second_end(void *unused)
{
	run_end(1);
	return NULL;
}

void turns_run(void (*work)(void *context, unsigned int end), void *context)
{
	pthread_attr_t attributes;
	pthread_t thread;

	turns = (struct turns){ .work = work, .context = context };
#ifdef M_ARENA_MAX
	/* glibc would give each thread a heap, and neither could use what the other has freed. */
	mallopt(M_ARENA_MAX, 1);
#endif
	sem_init(&turns.may_run[0], 0, 1);
	sem_init(&turns.may_run[1], 0, 0);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	block_signals();
	errno = pthread_create(&thread, &attributes, run_second_end, NULL);
	if (errno)
		die_errno("a thread for the other end");
	pthread_attr_destroy(&attributes);
	run_end(0);
	pthread_join(thread, NULL);
	pthread_sigmask(SIG_SETMASK, &turns.signals, NULL);
}
