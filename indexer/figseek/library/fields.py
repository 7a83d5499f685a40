"""The searchable fields, and what a word in each counts for."""

# Whole numbers, because Elasticsearch gets its weights by repetition.
FIGURE_WEIGHTS = {"text": 3, "caption": 3, "description": 1, "labels": 1, "mentions": 1, "x": 1, "y": 1}
PAPER_WEIGHTS = {"title": 4, "authors": 4, "abstract": 2, "keywords": 3, "venue": 2, "body": 1}
PAPER_SHARE = 0.3  # of the paper's score, that a figure inherits

FIGURE_FIELDS = tuple(FIGURE_WEIGHTS)
PAPER_FIELDS = tuple(PAPER_WEIGHTS)
FIELDS = FIGURE_FIELDS + PAPER_FIELDS

# Words in a picture that the prose around it never uses: only these are taken for OCR errors.
DOUBTFUL = "doubtful"
DOUBT_MARK = "~"  # keeps them out of the statistics of the same words in other fields
GAP = "_"  # stands between the items of a list, where no phrase may pass
