"""Pages that are pictures: cleaned, straightened and read by OCR."""
