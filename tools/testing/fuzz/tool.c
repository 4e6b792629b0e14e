// SPDX-License-Identifier: GPL-2.0
/* t1tool keeps its state in static variables, and leaves cleaning up to exit().
 * tool.lds gathers the former, and the linker sends us the calls that need the latter.
 * Of the allocators that is only calloc(), so t1tool uses no other.
 */
#include <ctype.h>
#include <pcap/pcap.h>
#include <setjmp.h>
#include <sys/mman.h>
#include <unistd.h>

#include "io/input.h"
#include "cli/message.h"
#include "io/output.h"
#include "tool.h"

#define MAX_BLOCKS	64
#define MAX_WORDS	16

typeof(access) real_access __asm__("__real_access");
typeof(access) wrap_access __asm__("__wrap_access");
typeof(calloc) real_calloc __asm__("__real_calloc");
typeof(calloc) wrap_calloc __asm__("__wrap_calloc");
typeof(exit) real_exit __asm__("__real_exit");
typeof(exit) wrap_exit __asm__("__wrap_exit");
typeof(free) real_free __asm__("__real_free");
typeof(free) wrap_free __asm__("__wrap_free");
typeof(input_end_on_signal) wrap_input_end_on_signal __asm__("__wrap_input_end_on_signal");
typeof(input_open) real_input_open __asm__("__real_input_open");
typeof(input_open) wrap_input_open __asm__("__wrap_input_open");
typeof(malloc) real_malloc __asm__("__real_malloc");
typeof(malloc) wrap_malloc __asm__("__wrap_malloc");
typeof(output_open) wrap_output_open __asm__("__wrap_output_open");
typeof(pcap_close) real_pcap_close __asm__("__real_pcap_close");
typeof(pcap_close) wrap_pcap_close __asm__("__wrap_pcap_close");
typeof(pcap_fopen_offline) real_pcap_fopen_offline __asm__("__real_pcap_fopen_offline");
typeof(pcap_fopen_offline) wrap_pcap_fopen_offline __asm__("__wrap_pcap_fopen_offline");
typeof(read) real_read __asm__("__real_read");
typeof(read) wrap_read __asm__("__wrap_read");
typeof(realloc) real_realloc __asm__("__real_realloc");
typeof(realloc) wrap_realloc __asm__("__wrap_realloc");

static struct {
	int fd;
	size_t piece;
} file = { .fd = -1 };

static struct {
	int fd;
	const char *name;
} companion;

/* What the call in progress holds. @stream is not yet libpcap's. */
static struct {
	bool running;
	sigjmp_buf end;
	int status;
	void *blocks[MAX_BLOCKS];
	int fds[2];
	FILE *stream;
	pcap_t *pcap;
	FILE *outputs[2];
} call;

static char report[1 << 20], message[1 << 16];

static void replace_block(void *old, void *new)
{
	for (size_t i = 0; i < MAX_BLOCKS; i++) {
		if (call.blocks[i] == old) {
			call.blocks[i] = new;
			return;
		}
	}
	require(!new);
}

void *wrap_malloc(size_t size)
{
	void *block = real_malloc(size);

	if (call.running)
		replace_block(NULL, block);
	return block;
}

void *wrap_calloc(size_t count, size_t size)
{
	void *block = real_calloc(count, size);

	if (call.running)
		replace_block(NULL, block);
	return block;
}

void *wrap_realloc(void *old, size_t size)
{
	void *block = real_realloc(old, size);

	if (call.running && block)
		replace_block(old, block);
	return block;
}

void wrap_free(void *block)
{
	if (call.running)
		replace_block(block, NULL);
	real_free(block);
}

void wrap_exit(int status)
{
	if (!call.running)
		real_exit(status);
	call.status = status;
	siglongjmp(call.end, 1);
}

pcap_t *wrap_pcap_fopen_offline(FILE *stream, char *error)
{
	call.pcap = real_pcap_fopen_offline(stream, error);
	call.stream = call.pcap ? NULL : stream;
	return call.pcap;
}

void wrap_pcap_close(pcap_t *pcap)
{
	real_pcap_close(pcap);
	call.pcap = NULL;
}

/* Ctrl-C belongs to libFuzzer. */
void wrap_input_end_on_signal(const struct input *input)
{
}

int wrap_access(const char *path, int mode)
{
	return call.running && companion.name ? 0 : real_access(path, mode);
}

void wrap_input_open(struct input *input, const char *name)
{
	bool is_companion = companion.name && !strcmp(name, companion.name);
	char path[32];

	snprintf(path, sizeof(path), "/proc/self/fd/%d", is_companion ? companion.fd : file.fd);
	real_input_open(input, path);
	input->name = name;
	if (file.piece)
		input->size = 0;
	call.fds[!!call.fds[0]] = input->fd;
}

static ssize_t drop(void *cookie, const char *data, size_t size)
{
	return size;
}

static int forget(void *cookie)
{
	*(FILE **)cookie = NULL;
	return 0;
}

/* Whatever a command writes, other than its report, is dropped. */
void wrap_output_open(struct output *output, const char *name, const struct input *input)
{
	static const cookie_io_functions_t nowhere = { .write = drop, .close = forget };
	FILE **slot = &call.outputs[!!call.outputs[0]];

	*slot = fopencookie(slot, "w", nowhere);
	*output = (struct output){ .name = name, .file = *slot };
}

ssize_t wrap_read(int fd, void *buffer, size_t size)
{
	return real_read(fd, buffer, call.running && file.piece ? min(size, file.piece) : size);
}

void tool_set_file(struct fuzz *input, size_t limit, const char *magic)
{
	size_t from = fuzz_take(input, 2), len = fuzz_take(input, 1), log = fuzz_take(input, 1);
	size_t extra;
	u8 *bytes;

	from = min(from, input->size);
	len = min(len, input->size - from);
	extra = len && log < 24 ? min(len << log, limit / len * len) : 0;
	bytes = malloc(input->size + extra);
	memcpy(bytes, input->data, from + len);
	for (size_t done = len; done < extra; done *= 2)
		memcpy(bytes + from + done, bytes + from, min(done, extra - done));
	memcpy(bytes + from + extra, input->data + from, input->size - from);
	memcpy(bytes, magic, min(strlen(magic), input->size));

	if (file.fd < 0)
		file.fd = memfd_create("input", 0);
	require(!ftruncate(file.fd, input->size + extra));
	require(pwrite(file.fd, bytes, input->size + extra, 0) == input->size + extra);
	free(bytes);
}

void tool_set_companion(struct fuzz *input, const char *name)
{
	size_t size = fuzz_take(input, 2);

	size = min(size, input->size);
	if (!companion.name)
		companion.fd = memfd_create("companion", 0);
	companion.name = name;
	require(!ftruncate(companion.fd, size));
	require(pwrite(companion.fd, input->data, size, 0) == size);
	input->data += size;
	input->size -= size;
}

void tool_set_piece(size_t piece)
{
	file.piece = piece;
}

static void clean_up(void)
{
	call.running = false;
	for (size_t i = 0; i < MAX_BLOCKS; i++)
		free(call.blocks[i]);
	if (call.pcap)
		pcap_close(call.pcap);
	if (call.stream)
		fclose(call.stream);
	for (size_t i = 0; i < ARRAY_SIZE(call.outputs); i++)
		if (call.outputs[i])
			fclose(call.outputs[i]);
	for (size_t i = 0; i < ARRAY_SIZE(call.fds); i++)
		if (call.fds[i])
			close(call.fds[i]);
}

static size_t count_lines(const char *text)
{
	size_t lines = 0;

	for (; *text; text += printable_len(text) ?: 1) {
		require(*text == '\n' || printable_len(text));
		lines += *text == '\n';
	}
	return lines;
}

bool tool_call(void (*function)(const void *context), const void *context)
{
	FILE *old_stdout = stdout, *old_stderr = stderr;

	memset(&call, 0, sizeof(call));
	report[0] = '\0';
	message[0] = '\0';
	stdout = fmemopen(report, sizeof(report), "w");
	stderr = fmemopen(message, sizeof(message), "w");
	call.running = true;
	if (!sigsetjmp(call.end, true)) {
		function(context);
		exit(EXIT_SUCCESS);
	}
	clean_up();
	fclose(stdout);
	fclose(stderr);
	stdout = old_stdout;
	stderr = old_stderr;

	if (getenv("FUZZ_VERBOSE"))
		fprintf(stderr, "%s%s", report, message);
	count_lines(report);
	require(call.status == EXIT_SUCCESS || call.status == EXIT_FAILURE);
	require(count_lines(message) == call.status);
	return !call.status;
}

const char *tool_message(void)
{
	return message;
}

struct command_line {
	const struct command *command;
	const char *const *words;
};

static void run_command(const void *context)
{
	const struct command_line *line = context;
	char *argv[MAX_WORDS] = { (char *)line->command->name };
	struct options options;
	int argc = 1;

	for (const char *const *word = line->words; *word; word++)
		if (**word)
			argv[argc++] = (char *)*word;
	optind = 0;
	options_parse(&options, line->command, argc, argv);
	line->command->run(&options);
}

static bool has_word(const char *text, const char *word)
{
	for (const char *at = text; (at = strstr(at, word)); at++)
		if ((at == text || !isalpha(at[-1])) && !isalpha(at[strlen(word)]))
			return true;
	return false;
}

bool tool_run(const struct command *command, const char *const *words)
{
	bool done;

	require(!madvise(tool_bss, tool_bss_end - tool_bss, MADV_DONTNEED));
	done = tool_call(run_command, &(struct command_line){ command, words });
	require(!has_word(report, "nan") && !has_word(report, "inf"));
	return done;
}
