"""From a file to its pages, metadata, body text and captioned figure regions."""
