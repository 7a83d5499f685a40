"""Every format that was ever released still opens whole. scripts/freeze_library.py made the fixtures."""

import hashlib
import io
import json
import zipfile
from pathlib import Path

import pytest
from PIL import Image

from figseek.library import Counts, Filters, Removal, open_library
from figseek.library.elastic.client import new_client
from figseek.library.store import LIBRARY_FORMAT
from tests.library.papers import found, shelf


def restore(archive, location):
    if not location.startswith("http"):
        archive.extract("library.sqlite", location)
        return
    server, name = location.rsplit("/", 1)
    with new_client(server, request_timeout=120) as client:
        for request in json.loads(
            archive.read("elasticsearch.json").decode().replace("frozen-library", name)
        ):
            if request["path"] == "/_bulk":
                assert not client.bulk(body=request["body"], refresh=True)["errors"]
            else:
                client.indices.create(index=request["path"][1:], body=request["body"])


def as_far_as(then, now):
    """`now` without the fields that the model has gained since."""
    if isinstance(then, dict):
        return {name: as_far_as(value, now[name]) for name, value in then.items()}
    if isinstance(then, list):
        return [as_far_as(old, new) for old, new in zip(then, now, strict=True)]
    return now


@pytest.mark.parametrize("format", range(1, LIBRARY_FORMAT + 1))
def test_a_stored_library_opens_whole(format, library_location):
    with zipfile.ZipFile(Path(__file__).with_name("formats") / f"format-{format}.zip") as archive:
        restore(archive, library_location)
        documents = json.loads(archive.read("documents.json"))
    with open_library(library_location) as library:
        assert library.counts() == Counts(3, 11)
        for stored in documents:
            document = library.document(stored["id"], body=True)
            assert as_far_as(stored, document.model_dump(mode="json")) == stored
            for figure in document.figures:
                Image.open(io.BytesIO(library.picture(figure.id))).verify()
        upload = documents[-1]["id"]
        assert hashlib.sha256(library.open_source(upload).read()).hexdigest().startswith(upload)

        (corrected,) = found(library, "recuonted burrow type:bar", filters=Filters(corrected=True))
        assert len(library.revisions(corrected)) == 1
        assert "Puffin pairs" in library.undo(corrected).caption
        assert library.remove_files("/papers/seabirds.pdf") == Removal(1, 1)
        library.add(shelf()[0])
        assert (found(library, "puffin"), found(library, "lorry")) == ([], ["crash"])
