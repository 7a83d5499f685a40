"""The largest input that figseek takes. Each is well above what people bring; past it a file is refused."""

MAX_FILE_BYTES = 2 * 1024**3
MAX_PAGES = 10_000
MAX_PIXELS = 100_000_000  # of one page of an image file; A3 at 600 dpi has 70 million

# Larger pictures are not refused but scaled down to this for reading, which bounds a worker's memory.
WORKING_PIXELS = 16_000_000
