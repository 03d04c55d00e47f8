# SPDX-License-Identifier: GPL-2.0-only
#
# Print each way to break one line of the C files, as: rank, file, line number, new line.
# The rank is a hash of the seed and the change, so an edit elsewhere does not move it.

function offer(start, len, replacement,   changed, key, rank, i) {
	changed = substr($0, 1, start - 1) replacement substr($0, start + len)
	key = seed (seen[FILENAME, $0, changed]++) FILENAME $0 changed
	for (i = 1; i <= length(key); i++)
		rank = (rank + code[substr(key, i, 1)]) * 48271 % 2147483647
	printf "%d|%s|%d|%s\n", rank, FILENAME, FNR, changed
}

BEGIN {
	for (i = 1; i < 128; i++)
		code[sprintf("%c", i)] = i
	rules = split(" == , != , != , == , < , <= , <= , < , > , >= , >= , > , &&, ||, ||, &&," \
		      " + , - , - , + ,true,false,false,true,if (!,if (", rule, ",")
}

/^\{/ { in_function = 1 }
/^\}/ { in_function = 0 }

in_function {
	# The code alone: strings and comments become as many underscores.
	bare = $0
	while (match(bare, /"([^"\\]|\\.)*"|'([^'\\]|\\.)*'|\/\*.*|^\t* \*.*/)) {
		blank = sprintf("%" RLENGTH "s", "")
		gsub(/ /, "_", blank)
		bare = substr(bare, 1, RSTART - 1) blank substr(bare, RSTART + RLENGTH)
	}

	for (i = 1; i < rules; i += 2)
		if ((at = index(bare, rule[i])))
			offer(at, length(rule[i]), rule[i + 1])
	if (match(bare, /[ ([][0-9]+[]), ;]/))
		offer(RSTART + 1, RLENGTH - 2, substr(bare, RSTART + 1, RLENGTH - 2) + 1)
	# A call or an assignment that stands alone is left out.
	if (bare ~ /^\t+[][A-Za-z0-9_>.*-]+(\(.*\)| [-+|&]?= .*);$/ && before !~ /[,:?=|&]$/)
		offer(1, length($0), ";")
	before = bare
}
