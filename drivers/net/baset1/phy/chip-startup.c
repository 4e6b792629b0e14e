// SPDX-License-Identifier: GPL-2.0
/* A board's own writes to its chip, from a text file that the firmware loader finds. Each line is
 * empty or one of these, and a # starts a comment:
 *
 *	[master|slave|cable-test] MMD.ADDRESS VALUE [MASK]
 *	[master|slave|cable-test] c22.ADDRESS VALUE [MASK]
 *	[master|slave|cable-test] delay MILLISECONDS
 *
 * The whole file is parsed when the chip is probed, so a bad one writes nothing.
 */
#include <linux/ctype.h>
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "chip.h"

#define MAX_FILE_SIZE	SZ_16K
/* The writes are made under the PHY's lock, and at times under RTNL. */
#define MAX_DELAY_MS	1000
#define MAX_WORDS	4
#define SHORTEST_LINE	sizeof("1.0 0")
#define C22_REGISTERS	32
#define UTF8_BOM	"\xef\xbb\xbf"

/* The order is that of occasion_names. */
enum occasion {
	AS_MASTER,
	AS_SLAVE,
	BEFORE_CABLE_TEST,
	IN_EITHER_ROLE,
};

static const char *const occasion_names[] = { "master", "slave", "cable-test" };

/**
 * struct step - one line of the file
 * @occasion: when the step is taken
 * @bits: what is written. A mask of 0 makes the step a delay.
 * @value: what is written, or the delay in milliseconds
 * @changed: the bits that the last run has changed to @value
 * @watched: bits that keep @value until the chip is reset
 */
struct step {
	enum occasion occasion;
	struct baset1_bits bits;
	u16 value;
	u16 changed;
	u16 watched;
};

struct t1phy_startup {
	unsigned int delay_ms;
	struct step *end;
	struct step steps[];
};

/* Data sheets write hexadecimal without 0x, so a leading zero is neither octal nor decimal. */
static bool parse_number(const char *word, u16 *number)
{
	if (!isdigit(word[0]) || (word[0] == '0' && isdigit(word[1])))
		return false;
	return !kstrtou16(word, 0, number);
}

/* These three return NULL, or what is wrong with the line. */
static const char *parse_register(char *word, struct baset1_bits *bits)
{
	const char *device = strsep(&word, ".");
	u16 mmd = BASET1_C22;

	if (!word)
		return "expected MMD.ADDRESS, c22.ADDRESS or delay";
	if (strcmp(device, "c22") && (!parse_number(device, &mmd) || !mmd || mmd >= MDIO_MMD_NUM))
		return "the MMD must be from 1 to 31, or c22";
	if (!parse_number(word, &bits->address))
		return "the address must be a number of 16 bits, in decimal or with 0x";
	if (mmd == BASET1_C22 && bits->address >= C22_REGISTERS)
		return "a Clause 22 address must be from 0 to 31";
	bits->mmd = mmd;
	return NULL;
}

static const char *parse_write(char **words, int count, struct step *step)
{
	const char *fault = parse_register(words[0], &step->bits);

	if (fault)
		return fault;
	if (count < 2 || count > 3)
		return "a register takes a value, and may take a mask";
	if (!parse_number(words[1], &step->value))
		return "the value must be a number of 16 bits, in decimal or with 0x";

	step->bits.mask = U16_MAX;
	if (count == 3 && (!parse_number(words[2], &step->bits.mask) || !step->bits.mask))
		return "the mask must be a number of 16 bits other than 0, in decimal or with 0x";
	return step->value & ~step->bits.mask ? "the value has bits outside the mask" : NULL;
}

static const char *parse_words(struct t1phy_startup *startup, char **words, int count)
{
	int occasion = match_string(occasion_names, ARRAY_SIZE(occasion_names), words[0]);
	struct step step = { .occasion = IN_EITHER_ROLE };
	const char *fault = NULL;

	if (occasion >= 0 && count > 1) {
		step.occasion = occasion;
		words++;
		count--;
	}

	if (strcmp(words[0], "delay"))
		fault = parse_write(words, count, &step);
	else if (count != 2 || !parse_number(words[1], &step.value))
		fault = "a delay takes a number of milliseconds";
	else if (startup->delay_ms + step.value > MAX_DELAY_MS)
		fault = "the delays add up to more than " __stringify(MAX_DELAY_MS) " ms";
	else
		startup->delay_ms += step.value;

	if (!fault)
		*startup->end++ = step;
	return fault;
}

/* @line has room for a NUL after its @length. Returns NULL, or what is wrong with it. */
static const char *parse_line(struct t1phy_startup *startup, char *line, size_t length)
{
	char *words[MAX_WORDS], *word;
	int count = 0;

	if (length && line[length - 1] == '\r')
		length--;
	/* Even a comment is checked: after a lone CR, it would hide the lines that follow. */
	for (size_t i = 0; i < length; i++)
		if (iscntrl(line[i]) && line[i] != '\t')
			return "the line has a control character; the file must be ASCII or UTF-8";
	line[length] = '\0';
	*strchrnul(line, '#') = '\0';

	while ((word = strsep(&line, " \t"))) {
		if (!*word)
			continue;
		if (count == MAX_WORDS)
			return "the line has too many words";
		words[count++] = word;
	}
	return count ? parse_words(startup, words, count) : NULL;
}

/* @text has a NUL after its @size. */
static int parse_text(struct device *dev, const char *name, struct t1phy_startup *startup,
		      char *text, size_t size)
{
	char *end = text + size;

	text += str_has_prefix(text, UTF8_BOM);
	for (unsigned int number = 1; text < end; number++) {
		char *line_end = memchr(text, '\n', end - text) ?: end;
		const char *fault = parse_line(startup, text, line_end - text);

		if (fault)
			return dev_err_probe(dev, -EINVAL, "%s:%u: %s\n", name, number, fault);
		text = line_end + 1;
	}
	return 0;
}

static int parse_file(struct phy_device *phydev, const char *name, const struct firmware *file)
{
	size_t most_steps = file->size / SHORTEST_LINE + 1;
	struct t1phy_chip *chip = phydev->priv;
	struct device *dev = &phydev->mdio.dev;
	char *text;
	int ret;

	if (file->size > MAX_FILE_SIZE)
		return dev_err_probe(dev, -EFBIG,
				     "%s: the file has %zu bytes, and the limit is %u\n",
				     name, file->size, MAX_FILE_SIZE);
	chip->startup = devm_kzalloc(dev, struct_size(chip->startup, steps, most_steps),
				     GFP_KERNEL);
	if (!chip->startup)
		return -ENOMEM;
	chip->startup->end = chip->startup->steps;
	text = kmemdup_nul((const char *)file->data, file->size, GFP_KERNEL);
	if (!text)
		return -ENOMEM;
	ret = parse_text(dev, name, chip->startup, text, file->size);
	kfree(text);
	return ret;
}

/* Read the file that the device tree or else the module's parameter names, if either does. A
 * board that needs its writes must not run without them, so any fault fails the probe.
 */
int t1phy_startup_load(struct phy_device *phydev)
{
	const char *name = t1phy_chip_firmware_parameter(phydev);
	struct device *dev = &phydev->mdio.dev;
	const struct firmware *file;
	int ret;

	if (device_property_present(dev, "firmware-name") &&
	    device_property_read_string(dev, "firmware-name", &name))
		return dev_err_probe(dev, -EINVAL, "firmware-name must be a string\n");
	if (!name)
		return 0;

	ret = request_firmware_direct(&file, name, dev);
	if (ret)
		return dev_err_probe(dev, ret, "%s: the file is missing, empty or unreadable\n",
				     name);
	ret = parse_file(phydev, name, file);
	release_firmware(file);
	return ret;
}

static int take_step(struct phy_device *phydev, const struct step *step)
{
	if (step->bits.mask)
		return t1phy_write_bits(phydev, &step->bits, step->value);
	fsleep(step->value * USEC_PER_MSEC);
	return 0;
}

static bool starts_chip(const struct phy_device *phydev, const struct step *step)
{
	return step->occasion == IN_EITHER_ROLE ||
	       step->occasion == (t1phy_is_set_as_master(phydev) ? AS_MASTER : AS_SLAVE);
}

/* The driver itself writes the standard's registers, so only a vendor's can show a reset. */
static bool can_show_reset(const struct phy_device *phydev, const struct step *step)
{
	return starts_chip(phydev, step) && step->bits.mask &&
	       baset1_is_vendors(step->bits.mmd, step->bits.address);
}

/* Returns an error, or those of a step's bits that do not have its value. */
static int read_difference(struct phy_device *phydev, const struct step *step)
{
	int value = t1phy_read(phydev, step->bits.mmd, step->bits.address);

	return value < 0 ? value : (value ^ step->value) & step->bits.mask;
}

/* Before the writes, note the bits that they should change. */
static int note_differences(struct phy_device *phydev, struct t1phy_startup *startup)
{
	for (struct step *step = startup->steps; step < startup->end; step++) {
		int bits = can_show_reset(phydev, step) ? read_difference(phydev, step) : 0;

		if (bits < 0)
			return bits;
		step->changed = bits;
	}
	return 0;
}

/* After the writes, watch the bits that have changed and read back as written. If none has, the
 * chip's registers have outlasted the driver's reset, and the bits of an earlier run still serve.
 */
static int watch_changes(struct phy_device *phydev, struct t1phy_startup *startup)
{
	bool any = false;

	for (struct step *step = startup->steps; step < startup->end; step++) {
		int bits = step->changed ? read_difference(phydev, step) : 0;

		if (bits < 0)
			return bits;
		if (bits)
			step->changed = 0;
		any |= !!step->changed;
	}
	if (any)
		for (struct step *step = startup->steps; step < startup->end; step++)
			step->watched = step->changed;
	return 0;
}

/* Make the writes for the role that is set. They may reset the chip, so wait for it after them. */
int t1phy_startup_run(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	int ret;

	if (!chip->startup)
		return 0;
	ret = note_differences(phydev, chip->startup);
	if (ret)
		return ret;
	for (struct step *step = chip->startup->steps; step < chip->startup->end; step++) {
		ret = starts_chip(phydev, step) ? take_step(phydev, step) : 0;
		if (ret)
			return ret;
	}
	return t1phy_wait_until_ready(phydev) ?: watch_changes(phydev, chip->startup);
}

int t1phy_startup_prepare_cable_test(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	if (!chip->startup)
		return 0;
	for (struct step *step = chip->startup->steps; step < chip->startup->end; step++) {
		int ret = step->occasion == BEFORE_CABLE_TEST ? take_step(phydev, step) : 0;

		if (ret)
			return ret;
	}
	return 0;
}

/* Whether a reset has undone the writes. A reset undoes them all, while a bit that clears itself
 * undoes only one. So this usually takes a single read.
 */
bool t1phy_startup_is_lost(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;
	bool lost = false;

	if (!chip->startup)
		return false;
	for (struct step *step = chip->startup->steps; step < chip->startup->end; step++) {
		int bits;

		if (!step->watched)
			continue;
		bits = read_difference(phydev, step);
		if (bits < 0 || !(bits & step->watched))
			return false;
		lost = true;
	}
	return lost;
}

void t1phy_startup_stop_watching(struct phy_device *phydev)
{
	const struct t1phy_chip *chip = phydev->priv;

	for (struct step *step = chip->startup->steps; step < chip->startup->end; step++)
		step->watched = 0;
}
