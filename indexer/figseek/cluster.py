"""Reads files on a Dask cluster. Their content travels with the task, so the machines share no disk."""

import logging
import threading
import warnings
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, Any

from figseek.batch import read_file
from figseek.batch.pool import Pool
from figseek.batch.worker import Budget
from figseek.documents.files import open_file, shown_path
from figseek.errors import FigseekError, UnreadableFile, UsageError
from figseek.indexing import read_content
from figseek.model import Extraction
from figseek.settings import Settings

if TYPE_CHECKING:
    from distributed import Client, Future

LEAD = 2  # files in flight for each thread of the cluster
BYTES_IN_FLIGHT = 1 << 30  # the scheduler holds them all
CONNECT_SECONDS = 10
RECOUNT_SECONDS = 5  # while nothing finishes, to notice workers that join

_of_thread = threading.local()


class ClusterError(FigseekError):
    exit_status = 3


def read_on_cluster(
    files: Iterable[str], settings: Settings, scheduler: str
) -> Generator[Extraction | UnreadableFile, None, None]:
    """One result for each file, as they become ready. Dask repeats the work of a worker that is lost."""
    with _connected(scheduler) as client:
        flight = _Flight(client, scheduler, settings)
        for path in files:
            try:
                with open_file(path) as file:
                    content = file.read()
            except UnreadableFile as refusal:
                yield refusal
                continue
            while not flight.has_room(len(content)):
                yield from flight.landed()
            flight.send(shown_path(path), content)
        while flight.tasks:
            yield from flight.landed()


@contextmanager
def _connected(scheduler: str) -> Iterator["Client"]:
    try:
        from distributed import Client
    except ImportError:
        raise UsageError("a scheduler needs Dask: install figseek with its extra [cluster]") from None
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise UsageError(f"{scheduler}: not a scheduler's address, such as tcp://host:8786") from error
    except OSError as error:
        raise ClusterError(f"{scheduler}: no Dask scheduler answers there") from error
    try:
        yield client
    finally:
        client.close()


class _Flight:
    """The files that the cluster has in hand."""

    def __init__(self, client: "Client", scheduler: str, settings: Settings) -> None:
        self._client, self._scheduler = client, scheduler
        self._read = partial(_read, settings=settings, release=version("figseek"))
        self.tasks: dict[Future[Any], tuple[str, int]] = {}  # with the name and size of each file
        self._done: SimpleQueue[Future[Any]] = SimpleQueue()
        self._threads = -1
        self._count_threads()

    def has_room(self, size: int) -> bool:
        size += sum(size for _, size in self.tasks.values())
        return not self.tasks or (len(self.tasks) < LEAD * self._threads and size <= BYTES_IN_FLIGHT)

    def send(self, name: str, content: bytes) -> None:
        with self._in_touch(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            task = self._client.submit(self._read, name, content, pure=False)
        self.tasks[task] = (name, len(content))
        task.add_done_callback(self._done.put)

    def landed(self) -> Iterator[Extraction | UnreadableFile]:
        from distributed import KilledWorker

        try:
            task = self._done.get(timeout=RECOUNT_SECONDS)
        except Empty:
            pass
        else:
            name, _ = self.tasks.pop(task)
            try:
                with self._in_touch():
                    result = task.result()
            except KilledWorker:
                result = UnreadableFile(name, "every worker of the cluster that took it was lost")
            except ImportError as error:
                raise ClusterError(f"{self._scheduler}: a worker lacks figseek: {error}") from error
            yield result
        self._count_threads()

    def _count_threads(self) -> None:
        with self._in_touch():
            threads = sum(self._client.nthreads().values())
        if self._threads and not threads:
            logging.getLogger(__name__).warning("%s: the cluster has no worker; waiting.", self._scheduler)
        self._threads = threads

    @contextmanager
    def _in_touch(self) -> Iterator[None]:
        lost = ClusterError(f"{self._scheduler}: the scheduler was lost; run again to go on")
        if self._client.status != "running":
            raise lost
        try:
            yield
        except (OSError, CancelledError) as error:
            raise lost from error


def _read(name: str, content: bytes, *, settings: Settings, release: str) -> Extraction | UnreadableFile:
    """Runs in a thread of a Dask worker."""
    if (own := version("figseek")) != release:
        raise UsageError(f"a worker of the cluster has figseek {own}, and this is {release}")
    try:
        return read_content(name, content, settings, read=_read_in_process)
    except UnreadableFile as refusal:
        return refusal


def _read_in_process(path: str, settings: Settings) -> Extraction | UnreadableFile:
    """Each thread keeps a process of its own, with the limits of a local worker and its models loaded."""
    if getattr(_of_thread, "settings", None) != settings:
        pool = Pool(partial(read_file, settings=settings, pictures=True), 1, Budget.from_environment())
        if hasattr(_of_thread, "pool"):
            _of_thread.pool.close()
        _of_thread.pool, _of_thread.settings = pool, settings
    result: Extraction | UnreadableFile = _of_thread.pool.submit(path).result()
    return result
