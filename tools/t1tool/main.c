// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <stdio.h>

#include "command.h"
#include "message.h"

static const struct command *const commands[] = {
	&encode_command,
	&decode_command,
};

static void print_help(void)
{
	puts("Usage: t1tool COMMAND [OPTION]... FILE\n"
	     "Work with the signals of BASE-T1 automotive Ethernet.\n\n"
	     "Commands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-10s%s\n", commands[i]->name, commands[i]->summary);
	puts("\nExamples:\n"
	     "  t1tool encode frames.pcap -o line.i8\n"
	     "  t1tool decode line.i8 -o frames.pcapng\n"
	     "  t1tool decode --help");
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	die_usage(NULL, "unknown %s '%s'", name[0] == '-' ? "option" : "command", name);
}

static void run_command(const struct command *command, int argc, char **argv)
{
	struct options options;

	if (!options_parse(&options, command, argc, argv)) {
		fputs(command->help, stdout);
		return;
	}
	baset1_line_init();
	command->run(&options);
}

int main(int argc, char **argv)
{
	/* A write past the size limit is then an error like any other. */
	signal(SIGXFSZ, SIG_IGN);

	if (argc < 2)
		die_usage(NULL, "no command given");
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h"))
		print_help();
	else
		run_command(find_command(argv[1]), argc - 1, argv + 1);

	if (fflush(stdout) || ferror(stdout))
		die_errno("standard output");
	return 0;
}
