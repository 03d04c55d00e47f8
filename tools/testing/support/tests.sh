# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# How the tests of packages/ and pi/ run and report. Source it.

suite=packages
failures=0

# run_test FUNCTION: it fails at its first failing command, and only then is its output shown.
run_test() {
	local output status

	set +e
	output=$(
		set -eEo pipefail
		trap 'echo "failed: $BASH_COMMAND" >&2' ERR
		exec 2>&1
		"$1"
	)
	status=$?
	set -e

	if [ "$status" = 0 ]; then
		echo "ok $suite.$1"
	else
		tail -n 25 <<<"$output" | sed 's/^/    /'
		echo "not ok $suite.$1"
		failures=$((failures + 1))
	fi
}

# Unlike "! COMMAND", this ends a test.
fails() {
	! "$@"
}

same() {
	diff <(echo "$1") <(echo "$2")
}
