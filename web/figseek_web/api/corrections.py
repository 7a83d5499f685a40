"""Correcting a reading."""

from tempfile import TemporaryFile

from flask import Response
from pydantic import BaseModel, ConfigDict, Field
from werkzeug.exceptions import Conflict

from figseek.corrections.apply import apply_edits
from figseek.corrections.archive import write_archive
from figseek.corrections.edits import Edit
from figseek.model import Figure
from figseek_web import downloads
from figseek_web.routing import api
from figseek_web.site import library

MOST_EDITS = 1000  # in one correction


class Change(BaseModel):
    model_config = ConfigDict(extra="forbid")

    revision: int | None = Field(
        None, ge=0, description="The revision that you saw. If the figure has moved on, the answer is 409."
    )


class Correction(Change):
    edits: list[Edit] = Field(min_length=1, max_length=MOST_EDITS)


class Revised(BaseModel):
    revision: int = Field(description="The figure as it was read is 0.")
    figure: Figure


class History(Revised):
    created: list[str] = Field(description="When each revision was made, oldest first, in ISO 8601.")


@api.get("/figures/<figure_id>/corrections")
def history(figure_id: str) -> History:
    """The figure as it stands, with its revision."""
    revisions = library().revisions(figure_id)
    figure = revisions[-1].figure if revisions else library().figure(figure_id, original=True)
    return History(revision=len(revisions), figure=figure, created=[each.created for each in revisions])


@api.route("POST", "/figures/<figure_id>/corrections")
def correct(figure_id: str, body: Correction) -> Revised:
    """Makes all the edits as one new revision, or none of them."""
    before = _as_seen(figure_id, body)
    made = library().correct(apply_edits(before.figure, body.edits), after=before.revision)
    return Revised(revision=made.number, figure=made.figure)


@api.route("POST", "/figures/<figure_id>/undo")
def undo(figure_id: str, body: Change) -> Revised:
    """Drops the last revision."""
    before = _as_seen(figure_id, body)
    return Revised(figure=library().undo(figure_id, after=before.revision), revision=before.revision - 1)


@api.get("/ground-truth", media=("application/zip",))
def ground_truth() -> Response:
    """The corrected figures, as a zipped folder for `figseek evaluate`."""
    file = TemporaryFile(prefix="figseek-")  # noqa: SIM115  (the response closes it)
    write_archive(library(), file)
    file.seek(0)
    return downloads.attachment(file, "ground-truth.zip", "application/zip")


def _as_seen(figure_id: str, change: Change) -> History:
    current = history(figure_id)
    if change.revision not in (None, current.revision):
        raise Conflict(
            f"The figure has been changed elsewhere: it is at revision {current.revision}, not "
            f"{change.revision}. Look at it again."
        )
    return current
