// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "message.h"

static atomic_bool interrupted;
static int watched_fd, ended_fd;

void input_open(struct input *input, const char *path)
{
	bool standard = !strcmp(path, "-");
	struct stat status;

	input->name = standard ? "standard input" : path;
	input->fd = standard ? STDIN_FILENO : open(path, O_RDONLY);
	if (input->fd < 0 || fstat(input->fd, &status))
		die_errno(input->name);
	if (S_ISDIR(status.st_mode))
		die(input->name, "%s", strerror(EISDIR));
}

/* Waits for at least one byte, or returns 0 at the end. */
size_t input_read(const struct input *input, void *buffer, size_t size)
{
	struct pollfd readable = { .fd = input->fd, .events = POLLIN };
	ssize_t count;

	while ((count = read(input->fd, buffer, size)) < 0) {
		if (errno == EAGAIN)
			poll(&readable, 1, -1);
		else if (errno != EINTR)
			die_errno(input->name);
	}
	return count;
}

/* A flag alone would be missed just before a read that blocks. With the
 * descriptor swapped, the next read and a restarted one both find the end.
 */
static void end_input(int number)
{
	int saved = errno;

	interrupted = true;
	dup2(ended_fd, watched_fd);
	errno = saved;
}

/* From now on, SIGINT and SIGTERM end the input and not the program. */
void input_end_on_signal(const struct input *input)
{
	struct sigaction action = { .sa_handler = end_input, .sa_flags = SA_RESTART };
	int ends[2];

	if (pipe(ends))
		die_errno(input->name);
	close(ends[1]);
	ended_fd = ends[0];
	watched_fd = input->fd;
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
}

bool input_interrupted(void)
{
	return interrupted;
}
