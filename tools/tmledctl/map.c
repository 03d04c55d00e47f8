// SPDX-License-Identifier: GPL-2.0-only
/* The character maps that a display with digits can be given. */

#include <ctype.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "display.h"
#include "show-text.h"

/*
 * Each letter, and then its segments. No two are alike, and none is like a digit. A small
 * letter looks like its capital, unless it follows that here.
 */
static const char * const distinct_letters[] = {
	"Aabcefg", "Bcdefg", "Cadef", "cdeg", "Dbcdeg", "Eadefg", "Faefg", "Gacdef", "Hbcefg",
	"hcefg", "Iae", "Jbcde", "Kacefg", "Ldef", "Maceg", "Nceg", "Ocdeg", "Pabefg", "Qabcfg",
	"Reg", "Sacdf", "Tdefg", "Ubcdef", "ucde", "Vbfg", "Wbdfg", "Xadg", "Ybcdfg", "Zabde",
};

static void make_distinct(struct seg7_conversion_map *map)
{
	for (size_t i = 0; i < ARRAY_SIZE(distinct_letters); i++) {
		const char *letter = distinct_letters[i];
		u8 segments = 0;

		for (const char *segment = letter + 1; *segment; segment++)
			segments |= BIT(*segment - 'a');
		map->table[(u8)*letter] = segments;
		map->table[tolower(*letter)] = segments;
	}
}

void put_map(const char *row, enum map map)
{
	static const SEG14_DEFAULT_MAP(seg14);
	SEG7_DEFAULT_MAP(seg7);

	if (map == MAP_DISTINCT)
		make_distinct(&seg7);

	/* The default for fourteen segments is distinct as it is. */
	if (has_file(row, "map_seg14"))
		put_file(row, "map_seg14", &seg14, sizeof(seg14));
	else
		put_file(row, "map_seg7", &seg7, sizeof(seg7));
}
