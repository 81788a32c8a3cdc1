"""Compares PNG files with nothing but the standard library."""

import struct
import zlib
from pathlib import Path

# Graphics drivers round colours differently, and disagree about a few pixels along slanted edges.
CHANNEL_TOLERANCE = 3
SHARE_OF_PIXELS = 0.005


def predict(filter_type: int, left: int, above: int, corner: int) -> int:
    if filter_type == 4:
        return min((left, above, corner), key=lambda value: abs(left + above - corner - value))
    return (0, left, above, (left + above) // 2)[filter_type]


def read_png(path: Path) -> tuple[tuple[int, int], list[bytes]]:
    """Returns the size and the RGBA pixels of an 8-bit RGB or RGBA file."""
    data, chunks, at = path.read_bytes(), {}, 8
    while at < len(data):
        size, name = struct.unpack_from(">I4s", data, at)
        chunks[name] = chunks.get(name, b"") + data[at + 8:at + 8 + size]
        at += size + 12
    width, height, depth, colour_type, _, _, interlaced = struct.unpack(">IIBBBBB", chunks[b"IHDR"])
    if depth != 8 or colour_type not in (2, 6) or interlaced:
        raise ValueError(f"{path}: only plain 8-bit RGB and RGBA are read")
    step = 4 if colour_type == 6 else 3
    stride, filtered = width * step + 1, zlib.decompress(chunks[b"IDAT"])
    pixels, above = [], bytearray(step + width * step)
    for start in range(0, stride * height, stride):
        row = bytearray(step) + filtered[start + 1:start + stride]
        for i in range(step, len(row) if filtered[start] else 0):
            row[i] = (row[i] + predict(filtered[start], row[i - step], above[i], above[i - step])) & 255
        pixels += [bytes(row[i:i + step]).ljust(4, b"\xff") for i in range(step, len(row), step)]
        above = row
    return (width, height), pixels


def compare_pictures(reference: Path, found: Path) -> list[str]:
    """Returns what is wrong."""
    if not found.is_file():
        return [f"the probe did not save {found.name}"]
    (wanted_size, wanted), (size, pixels) = read_png(reference), read_png(found)
    if size != wanted_size:
        return [f"the picture's size is {size}, not {wanted_size}"]
    wrong = [i for i, (a, b) in enumerate(zip(wanted, pixels))
             if a != b and max(abs(x - y) for x, y in zip(a, b)) > CHANNEL_TOLERANCE]
    if len(wrong) <= SHARE_OF_PIXELS * len(wanted):
        return []
    y, x = divmod(wrong[0], size[0])
    return [f"{len(wrong)} pixels differ from {reference.name}. The first, at {x}, {y}, is "
            f"{pixels[wrong[0]].hex()} and not {wanted[wrong[0]].hex()}"]
