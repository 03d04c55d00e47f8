# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Puts the example chips on the simulated board, and defines press. Source it.

SIM=/sys/kernel/debug/tmled-sim

cat "$TOP/tools/testing/kernel/examples.sim" >$SIM/control

# The command that gives the kernel the oven's panel, as in Documentation/recipes.rst.
# shellcheck disable=SC2016,SC2034 # for those who source this, to show before it runs
add_oven='tmledctl overlay tm1668 --name oven --clk 7 --dio 8 --stb 9 \
    --digits 7 --field temp=3 --field timer=4 --colon 5=4,7 \
    --icon heat=0,8+1,8 --icon fan=2,8 --icon bell=3,8 \
    --key enter=0,0 --key up=0,1 --key down=0,2 --key esc=0,3 |
  dtc -q -o ~/oven.dtbo - && cat ~/oven.dtbo > $SIM/overlay'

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
