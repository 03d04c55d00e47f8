# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Bash completion for tmledctl and tmled-probe. The program prints its offers one a line,
# or an empty line for file names. Neither they nor the typed words are ever expanded.

_tmled() {
	local offer

	COMPREPLY=()
	# Bash splits lan=4,1 and gpio1:5, and what follows the sign is no new word.
	[[ ${COMP_WORDS[COMP_CWORD]} != *[:=] || $3 == -* ]] || return 0
	while IFS= read -r offer; do
		if [ -z "$offer" ]; then
			compopt -o default 2>/dev/null
		elif [[ $offer == "$2"* ]]; then
			COMPREPLY+=("$(printf %q "$offer")")
		fi
	done < <("$1" __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$2" 2>/dev/null)
}

complete -F _tmled tmledctl tmled-probe
