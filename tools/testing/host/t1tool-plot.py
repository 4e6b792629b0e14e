# SPDX-License-Identifier: GPL-2.0
"""For t1tool-plot.sh: reads values off a plot by its tick labels, as a person would."""
import fcntl
import os
import re
import struct
import subprocess
import sys
import termios
import time
import xml.etree.ElementTree as ET

NS = "{http://www.w3.org/2000/svg}"


def parts(root, name):
    return root.findall(f".//*[@class='{name}']")


def numbers(text):
    return [float(n) for n in re.findall(r"-?\d*\.?\d+", text)]


def scale(root, axis):
    """Returns the function from pixels to values, or to exponents on a logarithmic axis."""
    group = parts(root, axis + "-axis")[0]
    pixels = [numbers(p.get("d"))[axis == "y"] for p in group.findall(NS + "path")[::2]]
    labels = group.findall(NS + "text")[:-1]
    if len(labels[0]):
        labels = [label[0].text if len(label) else "0" for label in labels]
    else:
        labels = [label.text for label in labels]
    values = [float(label.replace("\u2212", "-")) for label in labels]
    slope = (values[-1] - values[0]) / (pixels[-1] - pixels[0])
    assert all(abs((v - values[0]) / slope + pixels[0] - p) < 0.2 for v, p in zip(values, pixels))
    return lambda pixel: values[0] + (pixel - pixels[0]) * slope


def show(value, digits=0):
    return f"{round(value, digits) + 0:g}"


def valid(root):
    for element in root.iter():
        assert element.tag[len(NS):] in "svg title desc g rect path text tspan clipPath".split()
        assert not any(re.search("nan|inf|e\\+", value) for value in element.attrib.values())
    assert root[0].tag == NS + "title"


def title(root):
    print(root[0].text)


def texts(root):
    print(*("".join(text.itertext()) for text in root.iter(NS + "text")), sep="|")


def axis(root, name):
    print(*("".join(t.itertext()) for t in parts(root, name + "-axis")[0].iter(NS + "text")))


def curve(root, name):
    x, y = scale(root, "x"), scale(root, "y")
    for span in parts(root, name)[0].get("d").replace("h0", "").split("M")[1:]:
        n = numbers(span)
        print(*(f"{show(x(a))},{show(y(b))}" for a, b in zip(n[::2], n[1::2])))


def marks(root, name):
    x, y = scale(root, "x"), scale(root, "y")
    lowest = min(y(numbers(p.get("d"))[1]) for p in parts(root, "y-axis")[0].iter(NS + "path"))
    for mark in parts(root, name)[0]:
        a, b = numbers(mark.get("d"))[:2]
        if mark.get("fill") != "none":
            print(f"{show(x(a), 1)},{show(y(b), 1) if y(b) > lowest - 0.01 else 'none'}")


def eye(root, nanoseconds):
    """The levels at which anything is drawn at that time."""
    x, y = scale(root, "x"), scale(root, "y")
    group = parts(root, "eye")[0]
    width, _, _, height, left, top = numbers(group.get("transform"))
    column, row, levels = 0, 0.5, set()
    for across, down, length in re.findall(r"m(\S+) (\S+?)h(\d+)", group[0].get("d")):
        start = column + int(across)
        column, row = start + int(length), row + int(down)
        if x(left + start * width) <= float(nanoseconds) <= x(left + column * width):
            levels.add(round(y(top + row * height), 1))
    print(*(show(level, 1) for level in sorted(levels)))


def bars(root, panel, name):
    panel = parts(root, "panel")[int(panel)]
    x = scale(panel, "x")
    for row in parts(panel, "row"):
        for bar in row.iter(NS + "rect") if row[0].text == name else ():
            left, width = float(bar.get("x")), float(bar.get("width"))
            assert width >= 2
            print(f"{show(x(left), 1)}-{show(x(left + width), 1)}")


def progress(columns, seconds, ending, update):
    """Prints what reached standard error: a terminal so wide or, with 0 columns, a pipe."""
    ours, theirs = os.openpty() if int(columns) else os.pipe()
    if int(columns):
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, int(columns), 0, 0))
    child = subprocess.Popen(["t1tool-plot", "progress", ending, "-"], stdin=subprocess.PIPE,
                             stdout=subprocess.PIPE, stderr=theirs)
    os.close(theirs)
    child.stdin.write(b"" if float(seconds) else f"{update}\n".encode())
    child.stdin.flush()
    child.stdout.readline()
    time.sleep(float(seconds))
    child.communicate(f"{update}\n".encode() if float(seconds) else b"")
    try:
        while data := os.read(ours, 4096):
            sys.stdout.write(data.decode().replace("\r\n", "\n").replace("\r", "|"))
    except OSError:
        pass  # That is how a terminal ends.


sys.stdout.reconfigure(encoding="utf-8")
if sys.argv[1] == "progress":
    progress(*sys.argv[2:])
else:
    globals()[sys.argv[1]](ET.parse(sys.argv[2]).getroot(), *sys.argv[3:])
