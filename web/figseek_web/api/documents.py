"""Papers: listing, reading, adding and removing them."""

from flask import Response, request
from pydantic import BaseModel, Field
from werkzeug.exceptions import BadRequest, NotFound, RequestEntityTooLarge, UnsupportedMediaType

from figseek.export.markup import clean
from figseek.library import Paper
from figseek.model import Document
from figseek_web import downloads
from figseek_web.api.search import Limit, Offset
from figseek_web.jobs import Job
from figseek_web.routing import api
from figseek_web.site import FORM_ROOM, MEGABYTE, library, site
from figseek_web.wording import file_name

LONGEST_NAME = 255


class PapersQuery(BaseModel):
    q: str = Field("", description="Words of the metadata or the text. Without any, all, newest first.")
    offset: Offset = 0
    limit: Limit = 20


class DocumentQuery(BaseModel):
    body: bool = Field(False, description="With the paper's text.")


class Papers(BaseModel):
    total: int
    documents: list[Paper]


class JobList(BaseModel):
    jobs: list[Job]


@api.get("/documents")
def documents(query: PapersQuery) -> Papers:
    """Papers that match, best first."""
    found = library().papers(query.q, offset=query.offset, limit=query.limit)
    return Papers(total=found.total, documents=found.papers)


@api.route("POST", "/documents", status=202, takes_file=True)
def add_document() -> Job:
    """Uploads a PDF or an image, which the library keeps.

    It is read in the background: follow the job until its state is `done` or `failed`.
    """
    limit = site().upload_limit
    request.max_content_length = limit * MEGABYTE + FORM_ROOM
    try:
        uploads = request.files.getlist("file")
    except RequestEntityTooLarge as error:
        raise RequestEntityTooLarge(f"The file is larger than the limit of {limit} MB.") from error
    if len(uploads) != 1:
        raise BadRequest("Send one file, as the part “file” of a multipart form.")
    upload = uploads[0]
    name = " ".join(clean(file_name(upload.filename or "")).split())[-LONGEST_NAME:] or "upload"
    if downloads.media_type(upload.stream.read(2048)) == downloads.OPAQUE:
        raise UnsupportedMediaType(f"{name}: not a PDF or a PNG, JPEG, TIFF, GIF, BMP or WebP image")
    upload.stream.seek(0)
    return site().jobs.add_upload(name, upload)


@api.get("/documents/<document_id>")
def document(document_id: str, query: DocumentQuery) -> Document:
    """A paper with its figures, like a line of `figseek extract`."""
    return library().document(document_id, body=query.body)


@api.route("DELETE", "/documents/<document_id>", status=204)
def remove_document(document_id: str) -> Response:
    """Removes a paper with its corrections. An indexed file stays on its disk."""
    library().remove(document_id)
    return Response(status=204)


@api.get("/documents/<document_id>/file", media=downloads.SOURCE_TYPES)
def document_file(document_id: str) -> Response:
    """The file that the paper was read from."""
    name = file_name(library().paper(document_id).source)
    if (file := library().open_source(document_id)) is None:
        raise NotFound(f"{name} has been moved, changed or deleted since it was indexed.")
    return downloads.source(file, name, version=document_id)


@api.get("/jobs")
def jobs() -> JobList:
    """The files that this server is reading or has lately read, oldest first."""
    return JobList(jobs=site().jobs.all())


@api.get("/jobs/<job_id>")
def job(job_id: str) -> Job:
    """How far one job has come."""
    return site().jobs.get(job_id)
