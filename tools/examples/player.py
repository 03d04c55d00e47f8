#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""A player's panel, on /dev/tmled/player and evdev alone.

It plays no sound: it counts the tracks and their time, as a real player
would. While it is stopped it sets no text on the time's digits, so the clock
below its layer shows through. Documentation/recipes.rst has the wiring.
"""

import fcntl
import glob
import os
import select
import struct
import sys
import time
from dataclasses import dataclass

DISPLAY = "player"
TRACK_SECONDS = [204, 187, 256]

# These come from linux/input.h and linux/input-event-codes.h.
INPUT_EVENT = struct.Struct("llHHi")
NAME_SIZE = 64
EVIOCGNAME = 0x80004506 | NAME_SIZE << 16
EV_KEY, PRESSED = 1, 1
KEY_NEXTSONG, KEY_PLAYPAUSE, KEY_PREVIOUSSONG, KEY_STOPCD = 163, 164, 165, 166


@dataclass
class Player:
    state: str = "stop"  # or "play" or "pause"
    track: int = 0
    position: float = 0  # in seconds

    def skip(self, tracks: int) -> None:
        self.track = (self.track + tracks) % len(TRACK_SECONDS)
        self.position = 0

    def press(self, key: int) -> None:
        if key == KEY_PLAYPAUSE:
            self.state = "pause" if self.state == "play" else "play"
        elif key == KEY_STOPCD:
            self.state = "stop"
            self.position = 0
        elif key == KEY_NEXTSONG:
            self.skip(1)
        elif key == KEY_PREVIOUSSONG:
            self.skip(-1)

    def advance(self, seconds: float) -> None:
        if self.state == "play":
            self.position += seconds
        if self.position >= TRACK_SECONDS[self.track]:
            self.skip(1)


def open_keys() -> int:
    """Open the input device that has the display's name."""
    for path in glob.glob("/dev/input/event*"):
        if os.access(path, os.R_OK):
            fd = os.open(path, os.O_RDONLY)
            name = fcntl.ioctl(fd, EVIOCGNAME, bytes(NAME_SIZE))
            if name.rstrip(b"\0") == DISPLAY.encode():
                return fd
            os.close(fd)
    sys.exit(f"cannot open the keys of {DISPLAY}; are you in the group tmled?")


def show(layer: int, player: Player) -> None:
    """Set the whole panel in one write."""
    minutes, seconds = divmod(int(player.position), 60)
    lines = [
        f"digits-track/message={player.track + 1:2}",
        # A name with no equals sign gives the digits back to the layer below.
        "message" if player.state == "stop" else
        f"message={minutes:2}:{seconds:02}",
        "blink=0-3" if player.state == "pause" else "blink",
        f"led/play={int(player.state == 'play')}",
        f"led/pause={int(player.state == 'pause')}",
    ]
    os.write(layer, "\n".join(lines).encode())


def main() -> None:
    layer = os.open(f"/dev/tmled/{DISPLAY}", os.O_WRONLY)
    keys = open_keys()
    player = Player()
    before = time.monotonic()

    while True:
        show(layer, player)
        timeout = 1 - player.position % 1 if player.state == "play" else None
        ready, _, _ = select.select([keys], [], [], timeout)

        now = time.monotonic()
        player.advance(now - before)
        before = now

        if ready:
            event = os.read(keys, INPUT_EVENT.size)
            _, _, kind, code, value = INPUT_EVENT.unpack(event)
            if kind == EV_KEY and value == PRESSED:
                player.press(code)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass
