"""The largest input that figseek takes. Each is well above what people bring; past it a file is refused."""

MAX_FILE_BYTES = 2 * 1024**3
MAX_PAGES = 10_000
MAX_PIXELS = 100_000_000  # of one image; A3 at 600 dpi has 70 million

# Of one PDF page, with each use of a form counted. Such a page is left out, and the others are read.
MAX_PATHS = 1_000_000
MAX_COMMAND_BYTES = 200 * 1024**2

# Past these nothing is refused. They bound a worker's memory.
WORKING_PIXELS = 16_000_000  # a larger picture is scaled down for reading
WORKING_PATHS = 250_000  # the figures of a page with more are read from their pixels
