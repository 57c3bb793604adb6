"""Prints ml_dtypes.txt: for each small format, digests of what ml_dtypes decodes and encodes."""

import ml_dtypes
import numpy as np

NAMES = [
    "float8_e4m3fn",
    "float8_e5m2",
    "float8_e4m3fnuz",
    "float8_e5m2fnuz",
    "float4_e2m1fn",
    "float6_e2m3fn",
    "float6_e3m2fn",
    "float8_e4m3",
    "float8_e3m4",
]


def digest(words: list[int]) -> str:
    """FNV-1a, a word a step."""
    value = 0xCBF29CE484222325
    for word in words:
        value = (value ^ word) * 0x100000001B3 % 2**64
    return f"{value:016x}"


def line(name: str) -> str:
    """The name, the digest of every value, and that of the encodings of the probes."""
    kind = getattr(ml_dtypes, name)
    values = np.arange(2 ** int(name[5]), dtype=np.uint8).view(kind).astype(np.float32)
    # Every bfloat16 and its two neighbours in f32: each value, each tie, and both sides of them.
    probes = (np.arange(2**16, dtype=np.uint32) << 16)[:, None] + np.array([2**32 - 1, 0, 1], np.uint32)
    inputs = probes.ravel().view(np.float32)
    # ml_dtypes keeps the sign of a NaN, and ours is always positive.
    rounded = np.where(np.isnan(inputs), np.float32("nan"), inputs).astype(kind)
    rounded[np.isnan(rounded)] = np.nan
    values[np.isnan(values)] = np.nan
    return f"{name} {digest(values.view(np.uint32).tolist())} {digest(rounded.view(np.uint8).tolist())}"


with np.errstate(all="ignore"):
    print("\n".join(map(line, NAMES)))
