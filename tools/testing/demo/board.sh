# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Puts the example chips on the simulated board, and defines press. Source it.

SIM=/sys/kernel/debug/tmled-sim

cat "$TOP/tools/testing/kernel/examples.sim" >$SIM/control

# press NAME ROW COLUMN: hold a key of a simulated chip for a moment.
press() {
	if [ $# != 3 ] || ! echo "$1 press $2 $3" 2>/dev/null >$SIM/control; then
		echo "usage: press NAME ROW COLUMN, for a key that the chip has: press tm1668 0 0" >&2
		return 2
	fi
	sleep 0.15
	echo "$1 release $2 $3" >$SIM/control
	sleep 0.15
}
