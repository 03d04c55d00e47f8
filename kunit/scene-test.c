// SPDX-License-Identifier: GPL-2.0-only
/* Layers: reading a write, and composing the picture. */

#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/slab.h>

#include "scene.h"
#include "seeded.h"

/*
 * The panel has its own four digits on grids 0 to 3, with points and a colon in the middle, and
 * the field "timer" on grids 4 and 5. The colon and the icons are on grid 6.
 */
#define GRIDS		7
#define COLON		BIT(7)
#define HEAT		(BIT(0) | BIT(1))
#define ODD_ICON	BIT(2)

#define ONE		0x06
#define TWO		0x5b
#define THREE		0x4f
#define FOUR		0x66
#define POINT		0x80

#define LIT_MS		3200
#define DARK_MS		3700
#define MOST_LAYERS	6

struct panel {
	struct tmled_scene scene;
	struct tmled_row rows[2];
	struct tmled_digit digits[6];
	struct tmled_icon icons[2];
	struct tmled_view view;
};

static void set_sysfs_text(struct kunit *test, struct tmled_scene *scene, unsigned int row,
			   const char *text)
{
	struct tmled_message *message = tmled_message_new(&scene->rows[row], text, strlen(text));

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, message);
	kfree(scene->base->rows[row].message);
	scene->base->rows[row].message = message;
}

/* sysfs holds "1234" and "43". */
static struct tmled_scene *new_scene(struct kunit *test)
{
	struct panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);
	unsigned int grid, segment;

	KUNIT_ASSERT_NOT_NULL(test, panel);
	for (grid = 0; grid < ARRAY_SIZE(panel->digits); grid++) {
		panel->digits[grid].num_segments = 7;
		panel->digits[grid].has_point = true;
		for (segment = 0; segment < 8; segment++)
			panel->digits[grid].segments[segment] = TMLED_OUTPUT(grid, segment);
	}
	panel->digits[1].num_colon = 1;
	panel->digits[1].colon[0] = TMLED_OUTPUT(6, 7);

	panel->rows[0].line.digits = panel->digits;
	panel->rows[0].line.num_digits = 4;
	panel->rows[1].line.digits = panel->digits + 4;
	panel->rows[1].line.num_digits = 2;
	panel->rows[1].folder = "digits-timer";

	panel->icons[0] = (struct tmled_icon){ .name = "heat", .max_brightness = 200 };
	panel->icons[1] = (struct tmled_icon){ .name = "red:a=1", .max_brightness = 1 };
	bitmap_set(panel->icons[0].outputs, TMLED_OUTPUT(6, 0), 2);
	bitmap_set(panel->icons[1].outputs, TMLED_OUTPUT(6, 2), 1);

	panel->scene = (struct tmled_scene){
		.rows = panel->rows, .num_rows = 2, .icons = panel->icons, .num_icons = 2,
		.frame_size = TMLED_OUTPUT(GRIDS, 0), .max_brightness = 8, .brightness.value = 5,
	};
	KUNIT_ASSERT_EQ(test, tmled_scene_init(&panel->scene), 0);
	set_sysfs_text(test, &panel->scene, 0, "1234");
	set_sysfs_text(test, &panel->scene, 1, "43");

	return &panel->scene;
}

static void close_layer(struct tmled_scene *scene, struct tmled_layer *layer)
{
	tmled_scene_remove_layer(scene, layer);
	tmled_layer_free(layer);
}

static void free_scene(struct tmled_scene *scene)
{
	while (scene->top)
		close_layer(scene, scene->top);
	kfree(container_of(scene, struct panel, scene));
}

/* From an allocation of the exact size, so that KASAN sees a read past its end. */
static int write_bytes(struct kunit *test, struct tmled_scene *scene, struct tmled_layer *layer,
		       const char *bytes, size_t len, struct tmled_refusal *refusal)
{
	char *copy = kmemdup_nul(bytes, len, GFP_KERNEL);
	struct tmled_layer *draft;

	KUNIT_ASSERT_NOT_NULL(test, copy);
	draft = tmled_layer_draft(scene, layer, copy, len, refusal);
	kfree(copy);
	if (!IS_ERR(draft))
		tmled_layer_commit(layer, draft);

	return PTR_ERR_OR_ZERO(draft);
}

static void write(struct kunit *test, struct tmled_scene *scene, struct tmled_layer *layer,
		  const char *lines)
{
	struct tmled_refusal refusal;

	KUNIT_ASSERT_EQ_MSG(test, write_bytes(test, scene, layer, lines, strlen(lines), &refusal),
			    0, "%s", lines);
}

static struct tmled_layer *open_layer(struct kunit *test, struct tmled_scene *scene,
				      const char *lines)
{
	struct tmled_layer *layer = tmled_layer_new(scene);

	KUNIT_ASSERT_NOT_NULL(test, layer);
	tmled_scene_add_layer(scene, layer);
	write(test, scene, layer, lines);
	return layer;
}

/* It lasts until the next call for the same scene. */
static const struct tmled_view *view_at(struct tmled_scene *scene, u64 now_ms)
{
	struct tmled_view *view = &container_of(scene, struct panel, scene)->view;

	tmled_scene_compose(scene, scene->top, now_ms, view);
	return view;
}

struct lit {
	u8 on_grid[GRIDS];
};

static struct lit lit_at(struct tmled_scene *scene, u64 now_ms)
{
	const struct tmled_view *view = view_at(scene, now_ms);
	struct lit lit = { };
	unsigned int i;

	for (i = 0; i < scene->frame_size; i++)
		if (view->picture[i])
			lit.on_grid[i / TMLED_MAX_SEGMENTS] |= BIT(i % TMLED_MAX_SEGMENTS);

	return lit;
}

static void expect_lit(struct kunit *test, struct lit seen, struct lit expected, const char *what)
{
	KUNIT_EXPECT_MEMEQ_MSG(test, &seen, &expected, sizeof(seen), "%s", what);
}

/* A picture with the first segment of grids 0, 4 and 6 lit. */
#define GRID_A	"ff000000000000000000000000000000"
#define NO_GRID	"00000000000000000000000000000000"
#define PICTURE	"frame=" GRID_A NO_GRID NO_GRID NO_GRID GRID_A NO_GRID "ff"

/* The digits that sysfs holds, and these outputs of grid 6. */
#define SYSFS_AND(icons) { { ONE, TWO, THREE, FOUR, FOUR, THREE, (icons) } }

/* Two layers above sysfs, and what they light in each half of a second. */
static const struct {
	const char *lower, *upper;
	struct lit lit, dark;
	bool blinks;
} stacks[] = {
	{ "", "", SYSFS_AND(0) },
	{ "message=21", "", { { TWO, ONE, 0, 0, FOUR, THREE } } },
	{ "message=21", "message=", { { 0, 0, 0, 0, FOUR, THREE } } },
	{ "message=21", "message=3\nmessage", { { TWO, ONE, 0, 0, FOUR, THREE } } },
	{ "message=21", "digits-timer/message=1.", { { TWO, ONE, 0, 0, ONE | POINT } } },
	{ "\xef\xbb\xbf\r\n \t\nmessage=2\rled/heat= 1 \r\n\n", "",
	  { { TWO, 0, 0, 0, FOUR, THREE, HEAT } } },

	/* A text hides a lower picture on its row only, and a picture hides all texts. */
	{ PICTURE, "", { { 1, 0, 0, 0, 1, 0, 1 } } },
	{ PICTURE, "message=1", { { ONE, 0, 0, 0, 1, 0, 1 } } },
	{ PICTURE "\nmessage=1", "", { { ONE | 1, 0, 0, 0, 1, 0, 1 } } },
	{ "message=1\nled/heat=1", "frame=", { { [6] = HEAT } } },
	{ PICTURE, "frame=00FF", { { 2 } } },
	{ PICTURE "\nframe", "", SYSFS_AND(0) },

	{ "led/heat=1\nled/red:a=1=1", "led/heat=0", SYSFS_AND(ODD_ICON) },
	{ "led/red:a=1=1\nled/red:a=1", "", SYSFS_AND(0) },
	{ "led/heat=0\n" PICTURE, "", { { 1, 0, 0, 0, 1, 0, 1 } } },

	/* The colon blinks only between two digits that do, and a point with its digit. */
	{ "message=12:34", "blink=0-1", SYSFS_AND(COLON),
	  { { 0, 0, THREE, FOUR, FOUR, THREE, COLON } }, true },
	{ "message=12:34", "blink=1,2", SYSFS_AND(COLON),
	  { { ONE, 0, 0, FOUR, FOUR, THREE } }, true },
	{ "message=1.2.\nblink=1", "", { { ONE | POINT, TWO | POINT, 0, 0, FOUR, THREE } },
	  { { ONE | POINT, 0, 0, 0, FOUR, THREE } }, true },
	{ "digits-timer/blink=all", "", SYSFS_AND(0), { { ONE, TWO, THREE, FOUR } }, true },
	{ "blink=0-3", "blink=", SYSFS_AND(0) },
	{ "blink=0-3", "message=1234", SYSFS_AND(0) },
	{ "blink=0-3", PICTURE, { { 1, 0, 0, 0, 1, 0, 1 } } },
	{ "blink=all\nmessage=1\n" PICTURE, "led/heat=1", { { ONE | 1, 0, 0, 0, 1, 0, HEAT } },
	  { }, true },
	{ "blink=all", "message=1", { { ONE, 0, 0, 0, FOUR, THREE } }, { }, true },
	{ "blink=all", "blink=", SYSFS_AND(0) },
	{ "blink=all", "brightness=0" },
};

static void each_rule_of_the_stack(struct kunit *test)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stacks); i++) {
		struct tmled_scene *scene = new_scene(test);
		bool blinks = stacks[i].blinks;
		char what[16];

		snprintf(what, sizeof(what), "stack %u", i);
		open_layer(test, scene, stacks[i].lower);
		open_layer(test, scene, stacks[i].upper);
		expect_lit(test, lit_at(scene, LIT_MS), stacks[i].lit, what);
		expect_lit(test, lit_at(scene, DARK_MS), blinks ? stacks[i].dark : stacks[i].lit,
			   what);
		KUNIT_EXPECT_EQ_MSG(test, view_at(scene, LIT_MS)->until_ms,
				    blinks ? 3500 : TMLED_NEVER, "%s", what);
		free_scene(scene);
	}
}

static void upside_down_the_readers_digits_blink(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test);

	scene->rows[0].line.turned = true;
	memset(scene->rows[0].line.marks, 0, sizeof(scene->rows[0].line.marks));
	tmled_line_init(&scene->rows[0].line);

	/* The reader's first digit is on grid 3, and the point after it on grid 2. */
	open_layer(test, scene, "frame=\nmessage=8.8.88\nblink=0");
	expect_lit(test, lit_at(scene, LIT_MS), (struct lit){ { 0x7f, 0xff, 0xff, 0x7f } }, "lit");
	expect_lit(test, lit_at(scene, DARK_MS), (struct lit){ { 0x7f, 0xff, 0x7f, 0 } }, "dark");
	free_scene(scene);
}

static void a_point_that_is_also_the_colon_stays_with_the_colon(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test);

	scene->rows[0].line.digits[1].colon[0] = TMLED_OUTPUT(1, 7);
	open_layer(test, scene, "frame=\nmessage=12:34\nblink=0-1");
	expect_lit(test, lit_at(scene, DARK_MS), (struct lit){ { 0, POINT, THREE, FOUR } }, "dark");
	free_scene(scene);
}

static void levels_are_limited_and_the_brightest_shows(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test);
	struct tmled_layer *layer = open_layer(test, scene, "led/heat=4000000000\nbrightness=9");

	KUNIT_EXPECT_EQ(test, view_at(scene, 0)->picture[TMLED_OUTPUT(6, 1)], 200);
	KUNIT_EXPECT_EQ(test, view_at(scene, 0)->brightness, 8);

	write(test, scene, layer, "led/heat=20\nbrightness\n" PICTURE);
	KUNIT_EXPECT_EQ(test, view_at(scene, 0)->picture[TMLED_OUTPUT(6, 0)], 255);
	KUNIT_EXPECT_EQ(test, view_at(scene, 0)->picture[TMLED_OUTPUT(6, 1)], 20);
	KUNIT_EXPECT_EQ(test, view_at(scene, 0)->brightness, 5);

	scene->brightness.value = 0;
	write(test, scene, layer, "brightness=2");
	KUNIT_EXPECT_EQ(test, view_at(scene, 0)->brightness, 2);
	free_scene(scene);
}

static void an_icon_blinks_at_its_own_times_unless_a_layer_sets_it(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test);
	const u64 late = 3000ULL << 32;

	scene->icons[0].level = (struct tmled_level){ 7, 50, 2950 };
	KUNIT_EXPECT_EQ(test, view_at(scene, late + 49)->picture[TMLED_OUTPUT(6, 0)], 7);
	KUNIT_EXPECT_EQ(test, view_at(scene, late + 49)->until_ms, late + 50);
	KUNIT_EXPECT_EQ(test, view_at(scene, late + 50)->picture[TMLED_OUTPUT(6, 0)], 0);
	KUNIT_EXPECT_EQ(test, view_at(scene, late + 50)->until_ms, late + 3000);

	open_layer(test, scene, "led/heat=9");
	KUNIT_EXPECT_EQ(test, view_at(scene, late + 50)->picture[TMLED_OUTPUT(6, 0)], 9);
	KUNIT_EXPECT_EQ(test, view_at(scene, late + 50)->until_ms, TMLED_NEVER);
	free_scene(scene);
}

static void only_a_text_or_a_picture_covers(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test);
	struct tmled_layer *layer = open_layer(test, scene, "blink=all\nbrightness=0\nled/heat=1");

	KUNIT_EXPECT_FALSE(test, tmled_scene_covers(scene, 0) || tmled_scene_covers(scene, 1));
	write(test, scene, layer, "digits-timer/message=");
	KUNIT_EXPECT_TRUE(test, !tmled_scene_covers(scene, 0) && tmled_scene_covers(scene, 1));
	write(test, scene, layer, "digits-timer/message\nframe=");
	KUNIT_EXPECT_TRUE(test, tmled_scene_covers(scene, 0) && tmled_scene_covers(scene, 1));
	free_scene(scene);
}

static void a_hidden_scroll_pauses_and_the_same_text_goes_on(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test);
	struct tmled_layer *layer = open_layer(test, scene, "digits-timer/message=1234"), *cover;

	KUNIT_EXPECT_EQ(test, tmled_scene_scroll(scene, 100), 600);
	KUNIT_EXPECT_EQ(test, tmled_scene_scroll(scene, 599), 600);
	KUNIT_EXPECT_EQ(test, tmled_scene_scroll(scene, 600), 1100);
	write(test, scene, layer, "digits-timer/message=1234");
	KUNIT_EXPECT_EQ(test, lit_at(scene, 0).on_grid[4], TWO);

	cover = open_layer(test, scene, "frame=");
	KUNIT_EXPECT_EQ(test, tmled_scene_scroll(scene, 5000), TMLED_NEVER);
	write(test, scene, cover, "frame\ndigits-timer/scroll_step_ms=70");
	KUNIT_EXPECT_EQ(test, tmled_scene_scroll(scene, 9000), 9070);
	KUNIT_EXPECT_EQ(test, lit_at(scene, 0).on_grid[4], TWO);
	KUNIT_EXPECT_EQ(test, tmled_scene_scroll(scene, 9070), 9140);
	KUNIT_EXPECT_EQ(test, lit_at(scene, 0).on_grid[4], THREE);

	write(test, scene, layer, "digits-timer/message\ndigits-timer/message=1234");
	KUNIT_EXPECT_EQ(test, lit_at(scene, 0).on_grid[4], ONE);
	free_scene(scene);
}

static void a_refusal_names_its_line_and_cause(struct kunit *test)
{
	static const struct {
		const char *lines;
		int err;
		unsigned int line;
		const char *cause;
	} cases[] = {
		{ "hello", -ENOENT, 1, "no such file" },
		{ "message=1\r\n\rmessage =2", -ENOENT, 3, "no such file" },
		{ "digits-timer/frame=", -ENOENT, 1, "no such file" },
		{ "digits-timer/brightness=1", -ENOENT, 1, "no such file" },
		{ "digits-time/message=1", -ENOENT, 1, "no such field" },
		{ "/message=1", -ENOENT, 1, "no such field" },
		{ "led/hea=1", -ENOENT, 1, "no such icon" },
		{ "led/heat=", -EINVAL, 1, "decimal number" },
		{ "brightness=-1", -EINVAL, 1, "decimal number" },
		{ "scroll_step_ms=4294967296", -EINVAL, 1, "decimal number" },
		{ "blink=4", -EINVAL, 1, "digits that exist" },
		{ "blink=3-2", -EINVAL, 1, "digits that exist" },
		{ "digits-timer/blink=2", -EINVAL, 1, "digits that exist" },
		{ "frame=f", -EINVAL, 1, "hexadecimal" },
		{ "frame=0x", -EINVAL, 1, "hexadecimal" },
		{ PICTURE NO_GRID, -EMSGSIZE, 1, "for each grid" },
	};
	struct tmled_scene *scene = new_scene(test);
	struct tmled_layer *layer = open_layer(test, scene, "");
	char *text = kunit_kzalloc(test, TMLED_MAX_WRITE, GFP_KERNEL);
	struct tmled_refusal refusal;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *lines = cases[i].lines;

		KUNIT_ASSERT_EQ_MSG(test,
				    write_bytes(test, scene, layer, lines, strlen(lines), &refusal),
				    cases[i].err, "%s", lines);
		KUNIT_EXPECT_EQ_MSG(test, refusal.line, cases[i].line, "%s", lines);
		KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(refusal.cause, cases[i].cause), "%s", lines);
	}

	KUNIT_ASSERT_NOT_NULL(test, text);
	KUNIT_EXPECT_EQ(test, write_bytes(test, scene, layer, "blink=1\0x", 9, &refusal), -EINVAL);
	write_bytes(test, scene, layer, text, sprintf(text, "message=%01025d", 0), &refusal);
	KUNIT_EXPECT_STREQ(test, refusal.cause, "the text is too long");
	KUNIT_EXPECT_EQ(test, write_bytes(test, scene, layer, text, strlen(text) - 1, &refusal), 0);
	free_scene(scene);
}

static const char * const good_lines[] = {
	"message=12:34", "message=1.2.3.4.5.6", "message=", "message", "blink=1-2", "blink=all",
	"blink=", "blink", "scroll_step_ms=20", "scroll_step_ms", "digits-timer/message=9",
	"digits-timer/message=21\xc2\xb0", "digits-timer/message", "digits-timer/blink=0",
	"digits-timer/blink", "digits-timer/scroll_step_ms=0", "led/heat=100", "led/heat=0",
	"led/heat", "led/red:a=1=1", "brightness=0", "brightness=3", "brightness", "frame=",
	"frame=0102ff", PICTURE, "frame", "",
};

/* Up to five good lines. Returns their length. */
static size_t random_lines(struct rnd_state *random, char *lines)
{
	unsigned int count = 1 + below(random, 5);
	size_t len = 0;

	while (count--)
		len += sprintf(lines + len, "%s\n",
			       good_lines[below(random, ARRAY_SIZE(good_lines))]);

	return len;
}

/* Changes, adds or drops up to three bytes, or cuts the end off. Returns the new length. */
static size_t mutate(struct rnd_state *random, char *lines, size_t len)
{
	static const char special[] = "\n\r=/-,: 09afN\xef\xc2";
	unsigned int count = below(random, 4);

	while (count-- && len) {
		size_t at = below(random, len);

		switch (below(random, 5)) {
		case 0:
			lines[at] = below(random, 256);
			break;
		case 1:
			memmove(lines + at + 1, lines + at, len++ - at);
			fallthrough;
		case 2:
			lines[at] = special[below(random, sizeof(special))];
			break;
		case 3:
			memmove(lines + at, lines + at + 1, --len - at);
			break;
		default:
			len = at;
		}
	}

	return len;
}

static void expect_same_views(struct kunit *test, struct tmled_scene *scene,
			      struct tmled_scene *other)
{
	unsigned int row;
	u64 ms;

	for (ms = LIT_MS; ms <= DARK_MS; ms += TMLED_BLINK_MS) {
		const struct tmled_view *view = view_at(scene, ms), *same = view_at(other, ms);

		KUNIT_ASSERT_EQ(test, memcmp(view->picture, same->picture, TMLED_MAX_OUTPUTS), 0);
		KUNIT_ASSERT_EQ(test, view->brightness, same->brightness);
		KUNIT_ASSERT_EQ(test, view->until_ms, same->until_ms);
	}
	for (row = 0; row < scene->num_rows; row++)
		KUNIT_ASSERT_EQ(test, tmled_scene_covers(scene, row),
				tmled_scene_covers(other, row));
}

/* The fuzzer. A twin of the layer gets only the writes that were taken. */
static void a_refused_write_changes_nothing(struct kunit *test)
{
	struct tmled_scene *scene = new_scene(test), *twin = new_scene(test);
	struct tmled_layer *layer = open_layer(test, scene, "");
	size_t size = struct_size(layer, rows, layer->num_rows);
	char *lines = kunit_kzalloc(test, TMLED_MAX_WRITE, GFP_KERNEL);
	void *before = kunit_kzalloc(test, size, GFP_KERNEL);
	struct rnd_state random = seeded(19);
	unsigned int round, refused = 0;
	struct tmled_refusal refusal;

	KUNIT_ASSERT_TRUE(test, lines && before);
	open_layer(test, twin, "");
	for (round = 0; round < 20000; round++) {
		size_t len = mutate(&random, lines, random_lines(&random, lines));

		memcpy(before, layer, size);
		if (write_bytes(test, scene, layer, lines, len, &refusal)) {
			KUNIT_ASSERT_EQ(test, memcmp(before, layer, size), 0);
			refused++;
		} else {
			write_bytes(test, twin, twin->top, lines, len, &refusal);
		}
		expect_same_views(test, scene, twin);
	}

	KUNIT_EXPECT_TRUE_MSG(test, refused > 5000 && refused < 18000, "%u refused", refused);
	free_scene(scene);
	free_scene(twin);
}

/* After each close, the scene is as if only the layers that are left had ever been opened. */
static void closing_in_any_order_leaves_what_sysfs_holds(struct kunit *test)
{
	char (*lines)[TMLED_MAX_WRITE];
	struct rnd_state random = seeded(20);
	unsigned int round, left, i;

	lines = kunit_kcalloc(test, MOST_LAYERS, sizeof(*lines), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, lines);
	for (round = 0; round < 500; round++) {
		struct tmled_scene *scene = new_scene(test);
		struct tmled_layer *layers[MOST_LAYERS];

		for (i = 0; i < MOST_LAYERS; i++) {
			random_lines(&random, lines[i]);
			layers[i] = open_layer(test, scene, lines[i]);
		}
		set_sysfs_text(test, scene, 0, "4.3");

		for (left = MOST_LAYERS; left; left--) {
			struct tmled_scene *expected = new_scene(test);

			do {
				i = below(&random, MOST_LAYERS);
			} while (!layers[i]);
			close_layer(scene, layers[i]);
			layers[i] = NULL;

			set_sysfs_text(test, expected, 0, "4.3");
			for (i = 0; i < MOST_LAYERS; i++)
				if (layers[i])
					open_layer(test, expected, lines[i]);
			expect_same_views(test, scene, expected);
			free_scene(expected);
		}

		expect_lit(test, lit_at(scene, DARK_MS),
			   (struct lit){ { FOUR | POINT, THREE, 0, 0, FOUR, THREE } }, "sysfs");
		free_scene(scene);
	}
}

static struct kunit_case scene_cases[] = {
	KUNIT_CASE(each_rule_of_the_stack),
	KUNIT_CASE(upside_down_the_readers_digits_blink),
	KUNIT_CASE(a_point_that_is_also_the_colon_stays_with_the_colon),
	KUNIT_CASE(levels_are_limited_and_the_brightest_shows),
	KUNIT_CASE(an_icon_blinks_at_its_own_times_unless_a_layer_sets_it),
	KUNIT_CASE(only_a_text_or_a_picture_covers),
	KUNIT_CASE(a_hidden_scroll_pauses_and_the_same_text_goes_on),
	KUNIT_CASE(a_refusal_names_its_line_and_cause),
	KUNIT_CASE(a_refused_write_changes_nothing),
	KUNIT_CASE(closing_in_any_order_leaves_what_sysfs_holds),
	{ }
};

static struct kunit_suite scene_suite = { .name = "tmled-scene", .test_cases = scene_cases };

kunit_test_suite(scene_suite);
