"""Sizes past which input is refused before the memory is taken."""

MEGABYTE = 1 << 20

TEXT_BYTES = MEGABYTE
STEPS = 10_000
# The command line's matrix has the square of this many entries.
DIMENSIONS = 1_000
IMAGE_SIDE = 16_384
