// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "cli/message.h"
#include "input.h"

static atomic_bool interrupted;
static int watched_fd, ended_fd;

void input_open(struct input *input, const char *path)
{
	bool standard = !strcmp(path, "-");
	struct stat status;

	*input = (struct input){ .name = standard ? "standard input" : path };
	input->fd = standard ? STDIN_FILENO : open(path, O_RDONLY);
	if (input->fd < 0 || fstat(input->fd, &status))
		die_errno(input->name);
	if (S_ISDIR(status.st_mode))
		die(input->name, "%s", strerror(EISDIR));
	input->start = lseek(input->fd, 0, SEEK_CUR);
	if (S_ISREG(status.st_mode) && !input->start)
		input->size = status.st_size;
}

/* The only symbols in debugfs are those of a virtual cable's tap. */
bool input_is_tap(const struct input *input)
{
	struct statfs status;

	return !fstatfs(input->fd, &status) && status.f_type == DEBUGFS_MAGIC;
}

static bool is_file(const struct input *input, const struct stat *file)
{
	struct stat own;

	return !fstat(input->fd, &own) && own.st_dev == file->st_dev && own.st_ino == file->st_ino;
}

bool input_is_same(const struct input *input, const struct input *other)
{
	struct stat status;

	return !fstat(other->fd, &status) && is_file(input, &status);
}

/* Whether @path names the input, and that is a regular file. */
bool input_is_at(const struct input *input, const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISREG(status.st_mode) && is_file(input, &status);
}

static size_t read_some(const struct input *input, void *buffer, size_t size)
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

/* Fills the head, if the input is that long. Call it before any read. */
void input_peek(struct input *input)
{
	size_t count = 1;

	while (count && input->head_len < INPUT_HEAD_SIZE) {
		count = read_some(input, input->head + input->head_len,
				  INPUT_HEAD_SIZE - input->head_len);
		input->head_len += count;
	}
}

/* Waits for at least one byte, or returns 0 at the end. */
size_t input_read(struct input *input, void *buffer, size_t size)
{
	size_t count;

	if (input->position < input->head_len) {
		count = min_t(size_t, size, input->head_len - input->position);
		memcpy(buffer, input->head + input->position, count);
	} else {
		count = read_some(input, buffer, size);
	}
	input->position += count;
	return count;
}

/* An input without a size can only go forward, or back within its head. */
static bool move_to(struct input *input, u64 position)
{
	u8 skipped[4096];

	if (position == input->position)
		return true;
	if (input->size) {
		if (position > input->size ||
		    lseek(input->fd, max_t(u64, position, input->head_len), SEEK_SET) < 0)
			return false;
		input->position = position;
	} else if (position < input->position) {
		if (input->position > input->head_len)
			die(input->name, "%s", strerror(ESPIPE));
		input->position = position;
	}
	while (input->position < position)
		if (!input_read(input, skipped,
				min_t(u64, sizeof(skipped), position - input->position)))
			return false;
	return true;
}

/* Gives fewer than @size bytes only at the end. */
size_t input_read_at(struct input *input, u64 position, void *buffer, size_t size)
{
	size_t count = 0, more = move_to(input, position);

	while (more && count < size) {
		more = input_read(input, (u8 *)buffer + count, size - count);
		count += more;
	}
	return count;
}

/* The input must not be a pipe. */
void input_rewind(struct input *input)
{
	if (lseek(input->fd, input->start + input->head_len, SEEK_SET) < 0)
		die_errno(input->name);
	input->position = 0;
}

/* The share that has been read, from 0 to 1, or negative if the length is unknown. */
double input_share_done(const struct input *input)
{
	return input->size ? (double)min(input->position, input->size) / input->size : -1;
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
