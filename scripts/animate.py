#!/usr/bin/env python3
"""Makes the README's pictures from the real program: a cast of `demo`, and a screen of `city`.

    scripts/animate.py [PATH TO hexspan]

Needs `pip install pyte pillow` and the DejaVu Sans Mono font.
"""
import json
import os
import pty
import select
import subprocess
import sys
import tempfile
import termios

import pyte
from PIL import Image, ImageDraw, ImageFont

HEXSPAN = sys.argv[1] if len(sys.argv) > 1 else "target/release/hexspan"
WIDTH, HEIGHT = 8, 16
DEFAULTS = {"fg": "#d6dae0", "bg": "#15171c"}
FONTS = {False: ImageFont.truetype("DejaVuSansMono.ttf", 13), True: ImageFont.truetype("DejaVuSansMono-Bold.ttf", 13)}
LOWER_BLOCKS = " ▁▂▃▄▅▆▇█"
# The font has no braille. These are the column and the row of each bit's dot.
BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def paint(screen: pyte.Screen) -> Image.Image:
    picture = Image.new("RGB", (screen.columns * WIDTH, screen.lines * HEIGHT))
    pen = ImageDraw.Draw(picture)
    for y in range(screen.lines):
        for x in range(screen.columns):
            cell = screen.buffer[y][x]
            named = {side: getattr(cell, side) for side in DEFAULTS}
            colours = [DEFAULTS[side] if name == "default" else "#" + name for side, name in named.items()]
            ink, paper = reversed(colours) if cell.reverse else colours
            left, bottom = x * WIDTH, (y + 1) * HEIGHT
            picture.paste(paper, (left, bottom - HEIGHT, left + WIDTH, bottom))
            if cell.data in LOWER_BLOCKS:
                # A font's blocks leave gaps between rows; a terminal's do not.
                picture.paste(ink, (left, bottom - HEIGHT * LOWER_BLOCKS.index(cell.data) // 8, left + WIDTH, bottom))
            elif cell.data == "▀":
                picture.paste(ink, (left, bottom - HEIGHT, left + WIDTH, bottom - HEIGHT // 2))
            elif cell.data == "▌":
                picture.paste(ink, (left, bottom - HEIGHT, left + WIDTH // 2, bottom))
            elif 0x2800 <= ord(cell.data[:1] or " ") <= 0x28FF:
                for bit, (column, row) in enumerate(BRAILLE_DOTS):
                    if ord(cell.data) >> bit & 1:
                        dot_left, dot_top = left + 1 + 4 * column, bottom - HEIGHT + 1 + 4 * row
                        picture.paste(ink, (dot_left, dot_top, dot_left + 2, dot_top + 2))
            else:
                pen.text((left, bottom - HEIGHT), cell.data, ink, FONTS[cell.bold])
    return picture


def screen_after(arguments: list[str], keys: list[bytes]) -> pyte.Screen:
    screen = pyte.Screen(156, 50)
    stream = pyte.ByteStream(screen)
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (screen.lines, screen.columns))
    settings = os.environ | {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LC_ALL": "C.UTF-8"}
    command = [HEXSPAN, *arguments]
    program = subprocess.Popen(command, stdin=theirs, stdout=theirs, env=settings, start_new_session=True)
    for key in [b"", *keys]:
        os.write(ours, key)
        while select.select([ours], [], [], 0.7)[0]:
            stream.feed(os.read(ours, 1 << 16))
    program.kill()
    return screen


with tempfile.TemporaryDirectory() as folder:
    subprocess.check_call([HEXSPAN, "solve", "city", "-o", f"{folder}/live.csv"], stdout=subprocess.DEVNULL)
    city = screen_after(["city", "--plan", f"{folder}/live.csv"], [b"\r"])
    paint(city).save("assets/city.png", optimize=True)

    subprocess.check_call([HEXSPAN, "export", "demo", "-o", f"{folder}/demo.cast"])
    with open(f"{folder}/demo.cast", encoding="utf-8") as cast:
        header, *events = map(json.loads, cast)

terminal = pyte.Screen(header["width"], header["height"])
feed = pyte.Stream(terminal).feed
frames = []
for (start, _, output), (end, _, _) in zip(events, events[1:]):
    feed(output)
    if end > start:
        is_compression = any("─ Compression 1 " in line for line in terminal.display)
        frames.append((paint(terminal), round(1000 * (end - start)), is_compression))

# Where the animation does not play, its first frame is all that shows, so the loop opens on a compression.
first = next(index for index, (_, _, is_compression) in enumerate(frames) if is_compression)
pictures, durations, _ = zip(*frames[first:], *frames[:first])
samples = pictures[::6]
sheet = Image.new("RGB", (samples[0].width, samples[0].height * len(samples)))
for index, sample in enumerate(samples):
    sheet.paste(sample, (0, index * sample.height))
palette = sheet.quantize(200, Image.Quantize.MAXCOVERAGE)
indexed = [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures]
indexed[0].save("assets/demo.gif", save_all=True, append_images=indexed[1:], duration=durations, loop=0)
