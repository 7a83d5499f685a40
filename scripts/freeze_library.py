"""Stores the examples in today's library format, as a fixture that every later release must open.

Run it once for each new format: python -m scripts.freeze_library http://127.0.0.1:9200
"""

import io
import json
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

from elasticsearch import Elasticsearch
from PIL import Image

from figseek.library import Library, open_library
from figseek.library.elastic.client import new_client
from figseek.library.store import LIBRARY_FORMAT
from figseek.migrating import migrate
from figseek.pipeline import read_document
from figseek.settings import Settings

ROOT = Path(__file__).parents[1]
NAME = "frozen-library"


def small(picture: bytes) -> bytes:
    image, saved = Image.open(io.BytesIO(picture)), io.BytesIO()
    image.thumbnail((120, 120))
    image.save(saved, "PNG")
    return saved.getvalue()


def fill(library: Library) -> None:
    """With a file that the library keeps, and a corrected figure."""
    for number, path in enumerate(sorted((ROOT / "examples").glob("*.pdf"))):
        extraction = read_document(path, Settings(), pictures=True)
        extraction.pictures = {id: small(picture) for id, picture in extraction.pictures.items()}
        extraction.document.source = f"papers/{path.name}"
        library.add(extraction, path=f"/papers/{path.name}", content=None if number else path.read_bytes())
    figure = library.figure(library.search("puffin pairs").hits[0].id)
    figure.caption = "Burrows that were occupied, recounted."
    library.correct(figure)


def requests_that_copy(library: Library, server: str) -> list[dict[str, Any]]:
    requests, perform = [], Elasticsearch.perform_request

    def recorded(client: Elasticsearch, method: str, path: str, **options: Any) -> Any:
        if method == "PUT":
            body = options["body"]
            requests.append({"path": path, "body": body.decode() if isinstance(body, bytes) else body})
        return perform(client, method, path, **options)

    with new_client(server) as client:
        with (
            patch.object(Elasticsearch, "perform_request", recorded),
            open_library(f"{server}/{NAME}") as copy,
        ):
            migrate(library, copy)
        client.indices.delete(index=list(client.indices.get(index=f"{NAME}-*")))
    return requests


def main(server: str) -> None:
    target = ROOT / "tests" / "library" / "formats" / f"format-{LIBRARY_FORMAT}.zip"
    if target.exists():
        sys.exit(f"{target} exists, and a released format's fixture never changes.")
    with TemporaryDirectory() as folder:
        with open_library(folder) as library:
            fill(library)
            documents = [library.document(paper.id, body=True) for paper in library.papers().papers]
            requests = requests_that_copy(library, server)
        with zipfile.ZipFile(target, "w", zipfile.ZIP_LZMA) as archive:
            archive.write(Path(folder, "library.sqlite"), "library.sqlite")
            archive.writestr("elasticsearch.json", json.dumps(requests))
            archive.writestr(
                "documents.json", json.dumps([each.model_dump(mode="json") for each in documents])
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
