// SPDX-License-Identifier: GPL-2.0
/* Finds the command and runs it. */
#include <signal.h>
#include <stdio.h>

#include "command.h"
#include "message.h"

static const struct command *const shared_commands[] = {
	&status_command,
	&monitor_command,
	&regs_command,
	&test_mode_command,
	&user_field_command,
	&oam_status_command,
	&oam_ping_command,
	&oam_send_command,
	&oam_recv_command,
	&oam_on_command,
	&oam_off_command,
	&tc10_status_command,
	&tc10_on_command,
	&tc10_off_command,
	&sleep_command,
	&wake_command,
	&encode_command,
	&decode_command,
	&link_command,
	&measure_command,
};

/* The shared commands, those of the PHY types, and then NULL. */
static const struct command *commands[ARRAY_SIZE(shared_commands) + MAX_PHY_TYPES + 1];

static void list_commands(void)
{
	size_t count = ARRAY_SIZE(shared_commands);

	memcpy(commands, shared_commands, sizeof(shared_commands));
	for_each_phy_type(type)
		if (type->command)
			commands[count++] = type->command;
}

static void print_help(void)
{
	puts("Usage: t1tool COMMAND [OPTION]... INTERFACE [VALUE]...\n"
	     "       t1tool COMMAND [OPTION]... [FILE]\n"
	     "       t1tool --help | --version\n"
	     "Work with the ports and the signals of BASE-T1 automotive Ethernet.\n\n"
	     "Commands:");
	for (size_t i = 0; commands[i]; i++)
		printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
	puts("\nExit status: 0 done, 1 failed, 2 bad usage, 3 no link or no OAM, 4 timed out,\n"
	     "5 outside a limit, 6 a limit not judged.\n\n"
	     "Examples:\n"
	     "  t1tool status t1a0\n"
	     "  t1tool oam ping t1a0\n"
	     "  t1tool decode record.csv -o frames.pcapng\n"
	     "  t1tool link --length 15\n"
	     "  t1tool decode --help");
}

static void print_command_help(const struct command *command)
{
	const char *examples = strstr(command->help, "Examples:\n");

	printf("%.*s", (int)(examples - command->help), command->help);
	for_each_phy_type(type)
		if (phy_usage(type, command->name)->help)
			puts(phy_usage(type, command->name)->help);
	fputs(examples, stdout);
	for_each_phy_type(type)
		fputs(phy_usage(type, command->name)->examples ?: "", stdout);
}

static bool asks_for_help(const char *word)
{
	return !strcmp(word, "--help") || !strcmp(word, "-h");
}

/* Returns NULL if @words ask for the list of commands. */
static const struct command *find_command(char *const *words)
{
	bool needs_verb = false;

	for (size_t i = 0; commands[i]; i++) {
		const char *name = commands[i]->name;
		size_t len = strcspn(name, " ");

		if (strncmp(words[0], name, len) || words[0][len])
			continue;
		if (!name[len] || (words[1] && !strcmp(words[1], name + len + 1)))
			return commands[i];
		needs_verb = true;
	}

	if (asks_for_help(words[0]) || (needs_verb && words[1] && asks_for_help(words[1])))
		return NULL;
	if (!needs_verb)
		die_usage(NULL, "unknown %s '%s'", words[0][0] == '-' ? "option" : "command",
			  words[0]);
	if (!words[1])
		die_usage(NULL, "'%s' needs a second word", words[0]);
	die_usage(NULL, "unknown command '%s %s'", words[0], words[1]);
}

/* As with ethtool and ip, --json may also come before the command. */
static void run_command(int argc, char **argv)
{
	bool json = argc > 1 && !strcmp(argv[0], "--json");
	const struct command *command = find_command(argv + json);
	struct options options;
	int skipped;

	if (!command) {
		print_help();
		return;
	}
	skipped = json + !!strchr(command->name, ' ');
	if (!options_parse(&options, command, argc - skipped, argv + skipped)) {
		print_command_help(command);
		return;
	}
	options.json |= json;
	if (!command->on_port)
		baset1_line_init();
	command->run(&options);
}

int main(int argc, char **argv)
{
	/* A write past the size limit is then an error like any other. */
	signal(SIGXFSZ, SIG_IGN);

	list_commands();
	if (argc < 2)
		die_usage(NULL, "no command given");
	if (!strcmp(argv[1], "--version") || !strcmp(argv[1], "-V"))
		puts("t1tool " BASET1_VERSION);
	else
		run_command(argc - 1, argv + 1);
	flush_stdout();
	return 0;
}
