// SPDX-License-Identifier: GPL-2.0-only
/* tmled-probe as a program, on fake lines. */

#include "test.h"

#define CHIP	"tm1630 --clk 0:4 --dio GPIO5 --stb gpiochip0:6"
#define GUIDE	"tmled-probe guide " CHIP
#define HEADER	"tmled-probe answers: 1\nchip: tm1630\n"
#define TREE	"sys/firmware/devicetree/base"

/* One digit on grid 0 and an icon on grid 4, as printf(1) takes them. */
#define FIRST_ANSWERS	"Enter \\r\\n0 3\\r\\n1\\r\\n\\r\\n"
#define LAST_ANSWERS	"NONE\\n\\n x\"y \\na x\"y\\nb\\nc\\nd\\ne\\nf\\ng\\n"

static void mock_controller(void)
{
	run("mkdir -p dev sys/bus/gpio/devices/gpiochip0 %s/soc/gpio %s/__symbols__", TREE, TREE);
	run("touch dev/gpiochip0 && ln -s gpiochip0 dev/gpiochip4");
	run("ln -sr %s/soc/gpio sys/bus/gpio/devices/gpiochip0/of_node", TREE);
	run("cd %s/__symbols__ && printf '/soc/gpio\\0' | tee a_gpio >pio", TREE);
}

TEST(an_interrupted_run_goes_on)
{
	char *overlay;

	mock_controller();
	CHECK_HAS(refusal("printf 'undo\\n%shelp\\n2\\nundo\\n' | " GUIDE, FIRST_ANSWERS),
		  "the answers are in tm1630.answers");
	CHECK_STR(read_file("tm1630.answers", NULL),
		  HEADER "keys: enter\nkey 1: 0 3\ngrid 0: 1\ngrid 1: none\n");

	CHECK_HAS(run("printf '%sno\\nundo\\ng\\ny' | " GUIDE " >out", LAST_ANSWERS), "type undo");
	overlay = read_file("out", NULL);
	CHECK_HAS(overlay, "stb-gpios = <&pio 6 1>;");
	CHECK_HAS(overlay, "MATRIX_KEY(0, 3, KEY_ENTER)");
	CHECK_HAS(overlay, "segments = <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>, <0 7>;");
	CHECK_HAS(overlay, "reg = <4 1>;\n\t\t\t\tfunction = \"x\\\"y\";");

	/* As an editor may leave the file. */
	run("sed -i -e 's/: / :  /; s/$/\\r\\n\\r/; s/enter/ENTER/' %s",
	    "-e '1s/^/\\xef\\xbb\\xbf#\\n/' tm1630.answers");
	CHECK_STR(run("echo yes | " GUIDE " 2>/dev/null"), overlay);
	CHECK_STR(run("echo yes | " GUIDE " --open-drain 2>/dev/null | grep -o '<&.*>'"),
		  "<&pio 4 6>\n<&pio 5 6>\n<&pio 6 7>\n");

	run("printf '\\0\\0\\0\\3' >%s/soc/gpio/#gpio-cells && rm -r %s/__symbols__", TREE, TREE);
	CHECK_HAS(run("echo yes | " GUIDE " >out"), "replace unknown_controller");
	CHECK_HAS(read_file("out", NULL), "<&unknown_controller 0 6 1>");
}

TEST(answers_in_format_1_still_open)
{
	char *overlay;

	mock_controller();
	run("cp %s/tools/testing/samples/answers-1 tm1630.answers", getenv("TOP"));
	overlay = run("echo yes | " GUIDE " 2>/dev/null");
	CHECK_HAS(overlay, "MATRIX_KEY(0, 3, KEY_ENTER)");
	CHECK_HAS(overlay, "segments = <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>, <0 7>;");
	CHECK_HAS(overlay, "reg = <4 1>;\n\t\t\t\tfunction = \"lan\";");
}

TEST(the_guide_ends_by_offering_setup)
{
	static const char * const unsaved[] = {
		"", ">/dev/null", ">both 2>&1; cat both", ">\"$(printf 'a\\033b')\"",
	};
	char *here = getcwd(NULL, 0), *said, *overlay;

	mock_controller();
	run("cp %s/tools/testing/samples/answers-1 tm1630.answers", getenv("TOP"));
	overlay = run("echo yes | " GUIDE " 2>/dev/null");
	CHECK(!strstr(overlay, "tmledctl setup"));

	said = run("echo yes | " GUIDE " >panel.dtso");
	CHECK_HAS(said, text("\n  sudo tmledctl setup %s/panel.dtso\n", here));
	CHECK(!strstr(said, "repeat"));

	/* Pasted into a shell, the line has to name that very file. */
	said = run("echo yes | " GUIDE " >\"my 'box' \\$(false);*.dtso\"");
	CHECK_STR(run("sudo() { [ $# = 3 ] && cat \"$3\"; }; %s", strstr(said, "sudo ")), overlay);

	for (int i = 0; i < COUNT(unsaved); i++) {
		doing("%s", unsaved[i]);
		said = run("echo yes | " GUIDE " %s", unsaved[i]);
		CHECK_HAS(said, "repeat the command with >display.dtso");
		CHECK_HAS(said, "\n  sudo tmledctl setup display.dtso\n");
	}

	said = refusal("echo yes | " GUIDE " >/dev/full");
	CHECK_HAS(said, "cannot write to standard output");
	CHECK(!strstr(said, "tmledctl setup"));
}

TEST(a_bad_answers_file_is_left_alone)
{
	static const char * const cases[][2] = {
		{ "my notes\n", "line 1: expected 'tmled-probe answers:'" },
		{ "tmled-probe answers: 2\n", "has format 2" },
		{ "tmled-probe answers: 1\nchip: tm1637\n", "for tm1637, not tm1630" },
		{ HEADER "keys:\ngrid 1: 1\n", "line 4: expected 'grid 0:'" },
		{ HEADER "keys:\ngrid 0: 1\ngrid 1: 1\n", "line 5: '1a' was seen on grid 0" },
		{ HEADER "keys:\ngri", "line 4: expected" },
	};

	mock_controller();
	for (int i = 0; i < COUNT(cases); i++) {
		write_file("saved", cases[i][0]);
		CHECK_HAS(refusal(GUIDE " --answers saved"), cases[i][1]);
		CHECK_STR(read_file("saved", NULL), cases[i][0]);
	}

	write_file("saved", text(HEADER "keys: %05000d\n", 0));
	CHECK_HAS(refusal(GUIDE " --answers saved"), "line 3: is longer than");
	CHECK_HAS(refusal(GUIDE " --answers dev"), "no regular file");
	CHECK_HAS(refusal(GUIDE " --answers missing/file"), "cannot save the answers");
}

TEST(bad_connections_are_refused)
{
	static const char * const cases[][2] = {
		{ "light tm9999", "no chip that the driver knows" },
		{ "light tm1683", "did you mean 'tm1638'?" },
		{ "light tm1638-led-key", "did you mean 'tm1638'?" },
		{ "light tm1668 --clk 0:4 --dio 0:5", "needs --stb" },
		{ "light tm1650 --clk 0:4 --dio 0:5", "needs --i2c" },
		{ "light tm1650 --i2c one", "must be like 1" },
		{ "light tm1650 --i2c 7", "modprobe i2c-dev" },
		{ "light tm1637 --clk 4 --dio 5",
		  "no GPIO controller here has the devicetree label" },
		{ "light tm1637 --clk GPIO40 --dio 5", "no line has this name" },
		{ "light tm1637 --clk 0:4 --dio 9:5", "cannot open ./dev/gpiochip9" },
		{ "light tm1637 --clk 0:4 --dio 0:32", "has no line 32" },
		{ "light tm1637 --clk 0:4 --dio 0:31", "in use by 'led0'" },
		{ "light tm1637 --clk 4:0 --dio GPIO0", "the same line" },
		{ "light tm1637 --clk 0:4 --dio 0:5", "does not answer" },
		{ "light " CHIP " --brightness 9", "from 1 to 8" },
		{ "light " CHIP " --grids 7", "scans 4 to 5 grids" },
		{ "keys tm1640 --clk 0:4 --dio 0:5", "no keys can be read" },
	};

	mock_controller();
	for (int i = 0; i < COUNT(cases); i++)
		CHECK_HAS(refusal("tmled-probe %s", cases[i][0]), cases[i][1]);

	CHECK_STR(run("tmled-probe light " CHIP " --grids 4"), "lit: 4 grids of 8 segments\n");
	run("touch dev/gpiochip1");
	CHECK_HAS(refusal("tmled-probe off " CHIP), "both ./dev/gpiochip0 and ./dev/gpiochip1");
}

TEST(an_icon_must_fit_beside_the_name_of_the_display)
{
	mock_controller();
	CHECK_HAS(refusal("printf '\\na%030d\\na%029d\\n' | " GUIDE " --name %030d --answers saved",
			  0, 0, 0), "63 bytes, and the limit is 62");
	CHECK_STR(read_file("saved", NULL), text(HEADER "keys: none\ngrid 0: a%029d\n", 0));
}

TEST(talk_is_not_taken_for_an_icon)
{
	char *said;

	mock_controller();
	said = refusal("printf '%s' | " GUIDE,
		       "\\nNothing\\nall dark\\ndigit 1\\nNone.\\nall\\ndigit1\\n"
		       "\"off\"\\nundo\\nnope\\n\"no\"\\n");
	CHECK_HAS(said, "Not taken: 'nothing' would name an icon");
	CHECK_STR(read_file("tm1630.answers", NULL), HEADER "keys: none\ngrid 0: \"no\"\n");

	/* Such an icon may be in a stored file, and is then known. */
	run("sed 's/lan/off/; /^segment/d' $TOP/tools/testing/samples/answers-1 >tm1630.answers");
	CHECK_HAS(run("printf 'a off\\nb\\nc\\nd\\ne\\nf\\ng\\ny' | " GUIDE), "function = \"off\"");
}

TEST(two_words_for_one_icon_are_caught)
{
	char *said;

	mock_controller();
	said = refusal("printf '\\nsd card\\nusb lan\\n' | " GUIDE " --answers piped");
	CHECK_HAS(said, "If 'sd card' is one, undo, and write sd-card.");
	CHECK_STR(read_file("piped", NULL),
		  HEADER "keys: none\ngrid 0: sd card\ngrid 1: usb lan\n");

	said = refusal("printf '%s' | script -qec '" GUIDE "' /dev/null",
		       "\\nsd card\\nno\\nusb lan\\nyes\\nplay, \"sd card\"\\n\\4");
	CHECK_HAS(said, "Not taken: write an icon's name as one word, such as sd-card.");
	CHECK_STR(read_file("tm1630.answers", NULL),
		  HEADER "keys: none\ngrid 0: usb lan\ngrid 1: play, \"sd card\"\n");
}
