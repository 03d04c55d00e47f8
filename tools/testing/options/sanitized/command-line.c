// SPDX-License-Identifier: GPL-2.0-only
/* What both tools have in common: help, version, misuse, manual pages and completion. */

#include "test.h"
#include "process.h"

static const char * const tools[] = { "tmledctl", "tmled-probe" };

TEST(version_and_misuse)
{
	static const char * const cases[][2] = {
		{ "tmledctl", "a command is missing" },
		{ "tmledctl frobnicate", "unknown command 'frobnicate'" },
		{ "tmledctl list --frob", "unknown option '--frob'" },
		{ "tmledctl text -d", "-d needs a value" },
		{ "tmledctl text 1 2 3 4 5 6 7", "too many arguments for: text" },
		{ "tmledctl bar", "too few arguments" },
		{ "tmledctl clock --json", "clock takes no --json" },
		{ "tmledctl list $(yes -- --json | head -n 600)", "too many options" },
		{ "tmled-probe light", "too few arguments" },
		{ "tmled-probe \"$(printf '\\033[2J')\"", "'\\x1b[2J'" },
	};

	for (int i = 0; i < COUNT(tools); i++)
		CHECK_STR(run("%s --version", tools[i]),
			  text("%s %s", tools[i],
			       read_file(text("%s/VERSION", getenv("TOP")), NULL)));
	for (int i = 0; i < COUNT(cases); i++)
		CHECK_HAS(finish(start("%s 2>&1 >/dev/null", cases[i][0]), 2), cases[i][1]);
	CHECK_HAS(refusal("tmledctl --help >&-"), "cannot write to standard output");
}

TEST(every_command_and_option_is_in_the_manual_and_the_completion)
{
	for (int i = 0; i < COUNT(tools); i++) {
		char *folder = text("%s/tools/%s", getenv("TOP"), tools[i]), *word;
		char *words =
			run("%s --help | grep -Eo -e '--[a-z0-9-]+' -e '^  [a-z]+'", tools[i]);
		char *manual = run("sed 's/\\\\-/-/g' %s/%s.1", folder, tools[i]);
		char *completion = read_file(text("%s/completion.bash", folder), NULL);

		CHECK_HAS(words, "--open-drain");
		while ((word = strsep(&words, "\n "))) {
			CHECK_HAS(manual, word);
			CHECK_HAS(completion, word);
		}
	}
}

/* What bash offers for the last of the words. */
static char *offers(const char *tool, const char *words)
{
	write_file("complete",
		   text(". \"$TOP/tools/%s/completion.bash\"; COMP_WORDS=(%s %s)\n%s\n%s\n%s\n",
			tool, tool, words, "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))",
			"\"_${COMP_WORDS//-/_}\" $COMP_WORDS \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"",
			"echo \"${COMPREPLY[*]}\""));

	return run("bash complete");
}

TEST(completion)
{
	CHECK_STR(offers("tmledctl", "-d x cl"), "clear clock\n");
	CHECK_STR(offers("tmledctl", "overlay tm1638-"), "tm1638-led-key tm1638-qyf\n");
	CHECK_STR(offers("tmledctl", "overlay tm1637 --clk 1 --di"), "--dio --digits\n");
	CHECK_STR(offers("tmledctl", "clock --hours ''"), "12 24\n");
	CHECK_STR(offers("tmled-probe", "guide aip16"), "aip1618 aip1628\n");
	CHECK_STR(offers("tmled-probe", "guide tm1637 --an"), "--answers\n");
}
