// SPDX-License-Identifier: GPL-2.0
/* A regular file is written under another name and renamed when it is whole,
 * so a failure leaves the old one alone. Anything else is written in place.
 */
#include <assert.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/message.h"
#include "output.h"

#define MAX_LINKS	40
#define MAX_OUTPUTS	4

/* A file that is there, or else the directory that will hold it and its name in that. */
struct identity {
	struct stat status;
	char new_name[NAME_MAX + 1];
};

static struct opened {
	struct identity identity;
	char temporary[PATH_MAX];
	atomic_bool have_temporary;
} opened[MAX_OUTPUTS];

static void remove_temporaries(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(opened); i++)
		if (opened[i].have_temporary)
			unlink(opened[i].temporary);
}

static void remove_and_raise(int number)
{
	remove_temporaries();
	signal(number, SIG_DFL);
	raise(number);
}

static void remove_at_any_exit(void)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct sigaction old;

	atexit(remove_temporaries);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		if (!sigaction(fatal[i], NULL, &old) && old.sa_handler == SIG_DFL)
			signal(fatal[i], remove_and_raise);
}

/* Make @path name what @name would, if read in the directory that holds @path. */
static void replace_last_name(const struct output *output, char *path, const char *name)
{
	char *slash = strrchr(path, '/');
	size_t kept = slash && name[0] != '/' ? slash + 1 - path : 0;

	if (snprintf(path + kept, PATH_MAX - kept, "%s", name) >= PATH_MAX - kept)
		die(output->name, "%s", strerror(ENAMETOOLONG));
}

/* Unlike realpath(), this follows a link to a file that is not there yet. */
static void find_target(struct output *output)
{
	char link[PATH_MAX];

	replace_last_name(output, output->target, output->name);
	for (unsigned int i = 0; i < MAX_LINKS; i++) {
		ssize_t len = readlink(output->target, link, sizeof(link) - 1);

		if (len < 0)
			return;
		link[len] = '\0';
		replace_last_name(output, output->target, link);
	}
	die(output->name, "%s", strerror(ELOOP));
}

static mode_t new_file_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

static bool same_file(const struct stat *one, const struct stat *other)
{
	return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static void claim(const struct output *output, const struct stat *status, const char *new_name)
{
	struct identity *identity = &opened[output->index].identity;

	for (unsigned int i = 0; i < output->index; i++)
		if (same_file(status, &opened[i].identity.status) &&
		    !strcmp(new_name, opened[i].identity.new_name))
			die(output->name, "two outputs are the same file");
	identity->status = *status;
	snprintf(identity->new_name, sizeof(identity->new_name), "%s", new_name);
}

static bool claim_new(const struct output *output)
{
	char directory[PATH_MAX];
	struct stat status;

	memcpy(directory, output->target, sizeof(directory));
	replace_last_name(output, directory, ".");
	if (stat(directory, &status))
		return false;
	claim(output, &status, basename(output->target));
	return true;
}

/* @old is the file to be replaced, if there is one. */
static FILE *open_temporary(struct output *output, const struct stat *old)
{
	char *temporary = opened[output->index].temporary;
	int fd;

	if (old && access(output->name, W_OK))
		return NULL;
	find_target(output);
	if (!old && !claim_new(output))
		return NULL;
	memcpy(temporary, output->target, PATH_MAX);
	replace_last_name(output, temporary, ".t1tool-XXXXXX");

	remove_at_any_exit();
	fd = mkstemp(temporary);
	if (fd < 0)
		return NULL;
	opened[output->index].have_temporary = true;

	/* Only root may give a file away, and not every file system has modes. */
	if (old && fchown(fd, old->st_uid, old->st_gid))
		errno = 0;
	fchmod(fd, old ? old->st_mode & 0777 : new_file_mode());
	return fdopen(fd, "w");
}

static bool is_open_as(const struct stat *file, int fd)
{
	struct stat other;

	return !fstat(fd, &other) && same_file(file, &other);
}

static FILE *open_file(struct output *output, bool standard, const struct input *input)
{
	struct stat old;

	if (standard ? fstat(STDOUT_FILENO, &old) : stat(output->name, &old))
		return errno == ENOENT && *output->name ? open_temporary(output, NULL) : NULL;

	if (!S_ISCHR(old.st_mode)) {
		if (input && !S_ISSOCK(old.st_mode) && is_open_as(&old, input->fd))
			die(output->name, "the output is the same file as the input");
		claim(output, &old, "");
	}
	/* The second case is /dev/stdout. */
	if (standard || (!S_ISCHR(old.st_mode) && is_open_as(&old, STDOUT_FILENO)))
		return stdout;
	return S_ISREG(old.st_mode) ? open_temporary(output, &old) : fopen(output->name, "w");
}

void output_open(struct output *output, const char *path, const struct input *input)
{
	static char buffers[MAX_OUTPUTS][1 << 16];
	static unsigned int count;
	bool standard = !strcmp(path, "-");

	assert(count < MAX_OUTPUTS);
	*output = (struct output){ .name = standard ? "standard output" : path, .index = count++ };
	output->file = open_file(output, standard, input);
	if (!output->file)
		die_errno(output->name);
	if (isatty(fileno(output->file)))
		die(output->name, "will not write binary data to a terminal");
	setvbuf(output->file, buffers[output->index], _IOFBF, sizeof(*buffers));
}

void output_open_scratch(struct output *output)
{
	const char *directory = getenv("TMPDIR");
	char path[PATH_MAX];
	int fd;

	*output = (struct output){ .name = directory && *directory ? directory : P_tmpdir };
	snprintf(path, sizeof(path), "%s/.t1tool-XXXXXX", output->name);
	fd = mkstemp(path);
	if (fd < 0 || unlink(path))
		die(output->name,
		    "cannot make a temporary file: %s; set TMPDIR to another directory",
		    strerror(errno));
	output->file = fdopen(fd, "w+");
	if (!output->file)
		die_errno(output->name);
}

void output_write(struct output *output, const void *data, size_t size)
{
	if (fwrite(data, 1, size, output->file) != size)
		die_errno(output->name);
}

/* Let whoever reads a pipe have what there is so far. */
void output_flush_stream(struct output *output)
{
	if (!output->target[0] && fflush(output->file))
		die_errno(output->name);
}

/* Every write has then succeeded, but an old file is still in its place. */
void output_close(struct output *output)
{
	FILE *file = output->file;

	if (file != stdout)
		output->file = NULL;
	if (ferror(file) || (file == stdout ? fflush(file) : fclose(file)))
		die_errno(output->name);
}

/* The last thing that a command does, after its report: nothing can fail once the
 * old file is gone, and no signal can change the exit status.
 */
void output_commit(struct output *output)
{
	struct opened *own = &opened[output->index];
	sigset_t all;

	if (fflush(stdout) || ferror(stdout))
		die_errno("standard output");
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	if (own->have_temporary && rename(own->temporary, output->target))
		die_errno(output->name);
	own->have_temporary = false;
}
