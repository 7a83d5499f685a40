"""Reads files into the library in the background, and tells how far it has come."""

import logging
import secrets
import threading
from collections import deque
from collections.abc import Callable, Sequence
from tempfile import TemporaryFile
from typing import IO, Literal

from pydantic import BaseModel, Field
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import NotFound, TooManyRequests

from figseek.errors import FigseekError
from figseek.indexing import Summary, index, index_upload
from figseek.library import Library
from figseek.settings import Settings
from figseek_web.wording import file_name

log = logging.getLogger("figseek.web")

MOST_WAITING = 200  # uploads; each holds an open temporary file
KEPT_FINISHED = 500
SHOWN_FAILURES = 20  # of one job


class Job(BaseModel):
    """One upload, or the files that the server was started with."""

    id: str = Field(default_factory=lambda: secrets.token_hex(8))
    name: str
    state: Literal["waiting", "reading", "done", "failed"] = "waiting"
    total: int = Field(1, description="Files.")
    done: int = Field(0, description="Files that are finished, the failed ones among them.")
    failed: int = 0
    failures: list[str] = Field([], description=f"File and cause, for the first {SHOWN_FAILURES}.")
    document_id: str | None = Field(None, description="Of an upload that is done.")

    @property
    def is_open(self) -> bool:
        return self.state in ("waiting", "reading")


class Jobs:
    """Uploads are read one at a time, beside the start-up files and not after them."""

    def __init__(self, library: Library, settings: Settings) -> None:
        self._library, self._settings = library, settings
        self._jobs: dict[str, Job] = {}
        self._uploads: deque[tuple[Job, IO[bytes]]] = deque()  # the first is being read
        self._lock = threading.Lock()

    def all(self) -> list[Job]:
        with self._lock:
            return list(self._jobs.values())

    def get(self, job_id: str) -> Job:
        if job := self._jobs.get(job_id):
            return job
        raise NotFound(f"There is no job {job_id!r}.")

    def add_upload(self, name: str, upload: FileStorage) -> Job:
        if len(self._uploads) >= MOST_WAITING:
            raise TooManyRequests(f"{MOST_WAITING} files are waiting to be read. Send this one later.")
        job, kept = Job(name=name), TemporaryFile(prefix="figseek-")  # noqa: SIM115
        upload.save(kept)
        with self._lock:
            self._note(job)
            self._uploads.append((job, kept))
            if len(self._uploads) == 1:
                threading.Thread(target=self._read_uploads, daemon=True).start()
        return job

    def add_paths(self, paths: Sequence[str], workers: int | None, tell: Callable[[str], None]) -> Job:
        """`tell` hears of each refused file, and of the end."""
        job = Job(name=", ".join(map(file_name, paths)), total=0)

        def progress(summary: Summary) -> None:
            for refusal in summary.refused[job.failed :]:
                tell(str(refusal))
                if len(job.failures) < SHOWN_FAILURES:
                    job.failures.append(f"{file_name(refusal.path)}: {refusal.cause}")
            job.total, job.done, job.failed = summary.files, summary.done, len(summary.refused)

        def read() -> None:
            index(paths, self._library, settings=self._settings, jobs=workers, progress=progress)

        def run() -> None:
            _run(job, read)
            stopped = f" Indexing stopped: {job.failures[-1]}" if job.state == "failed" else ""
            tell(f"{job.done - job.failed} of {job.total} files are in the library.{stopped}")

        with self._lock:
            self._note(job)
        threading.Thread(target=run, daemon=True).start()
        return job

    def _note(self, job: Job) -> None:
        for old in [old for old in self._jobs.values() if not old.is_open][:-KEPT_FINISHED]:
            del self._jobs[old.id]
        self._jobs[job.id] = job

    def _read_uploads(self) -> None:
        while True:
            self._read_upload(*self._uploads[0])
            with self._lock:
                self._uploads.popleft()
                if not self._uploads:
                    return

    def _read_upload(self, job: Job, file: IO[bytes]) -> None:
        def read() -> None:
            try:
                with file:
                    file.seek(0)
                    content = file.read()
                job.document_id = index_upload(job.name, content, self._library, settings=self._settings).id
            finally:
                job.done, job.failed = 1, int(job.document_id is None)

        _run(job, read)


def _run(job: Job, work: Callable[[], None]) -> None:
    job.state = "reading"
    try:
        work()
    except Exception as error:
        expected = isinstance(error, FigseekError)
        if not expected:
            log.exception("Reading %r failed", job.name)
        job.failures.append(str(error) if expected else "figseek failed. The server's log has the cause.")
        job.state = "failed"
    else:
        job.state = "done"
