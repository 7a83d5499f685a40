"""Runs one function over many files in worker processes, so that a bad file costs only itself."""

import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from figseek.batch.worker import Budget, Worker, WorkerFailure
from figseek.documents.files import shown_path
from figseek.errors import UnreadableFile, UsageError

T = TypeVar("T")
_WATCH_SECONDS = 0.1
_ORDERED_LEAD = 16  # files per worker that may be read ahead of a slow one
_UNORDERED_LEAD = 2


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    """A thread per worker waits for its replies, and one more watches the budgets."""

    def __init__(self, function: Callable[[str], Any], size: int, budget: Budget) -> None:
        self._function, self._size, self._budget = function, size, budget
        self._tasks: SimpleQueue[tuple[str, Future[Any]] | None] = SimpleQueue()
        self._workers: set[Worker] = set()
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._lanes: list[threading.Thread] = []
        threading.Thread(target=self._watch, daemon=True).start()

    def submit(self, path: str | UnreadableFile) -> Future[Any]:
        future: Future[Any] = Future()
        if isinstance(path, UnreadableFile):
            future.set_result(path)
            return future
        self._tasks.put((path, future))
        if len(self._lanes) < self._size:
            lane = threading.Thread(target=self._serve, daemon=True)
            lane.start()
            self._lanes.append(lane)
        return future

    def close(self) -> None:
        with self._lock:
            self._closed.set()
            for worker in self._workers:
                worker.kill()
        for _ in range(self._size):
            self._tasks.put(None)
        for lane in self._lanes:
            lane.join(timeout=5)

    def _watch(self) -> None:
        # Counting turns, not reading a clock, spares the files in hand when the machine sleeps.
        while not self._closed.wait(_WATCH_SECONDS):
            with self._lock:
                for worker in self._workers:
                    worker.enforce_budget(_WATCH_SECONDS)

    def _serve(self) -> None:
        worker: Worker | None = None
        while (task := self._tasks.get()) and not self._closed.is_set():
            path, future = task
            try:
                if worker is None or worker.spent:
                    self._dismiss(worker)
                    worker = self._hire()
                future.set_result(worker.call(partial(self._function, path)))
            except WorkerFailure as failure:
                future.set_result(UnreadableFile(shown_path(path), str(failure)))
            except UnreadableFile as refusal:
                future.set_result(refusal)
            except Exception as error:
                future.set_exception(error)
        self._dismiss(worker)

    def _hire(self) -> Worker:
        with self._lock:
            if self._closed.is_set():
                raise WorkerFailure("the batch was stopped")
            worker = Worker(self._budget)
            self._workers.add(worker)
            return worker

    def _dismiss(self, worker: Worker | None) -> None:
        if worker:
            with self._lock:
                self._workers.discard(worker)
            worker.close()


def _take_next(pending: deque[Future[T]], ordered: bool) -> T:
    if not ordered:
        wait(pending, return_when=FIRST_COMPLETED)
    future = pending[0] if ordered else next(each for each in pending if each.done())
    pending.remove(future)
    return future.result()


def map_files(
    function: Callable[[str], T],
    paths: Iterable[str | UnreadableFile],
    *,
    jobs: int | None = None,
    ordered: bool = True,
    budget: Budget | None = None,
) -> Generator[T | UnreadableFile, None, None]:
    """`function` must be importable. `paths` is consumed lazily, in the caller's thread."""
    if jobs is not None and jobs < 1:
        raise UsageError(f"The number of jobs must be 1 or more, not {jobs}.")
    size = jobs or core_count()
    most_in_flight = size * (_ORDERED_LEAD if ordered else _UNORDERED_LEAD)
    pool = Pool(function, size, budget or Budget.from_environment())
    pending: deque[Future[T | UnreadableFile]] = deque()
    try:
        for path in paths:
            pending.append(pool.submit(path))
            if len(pending) >= most_in_flight:
                yield _take_next(pending, ordered)
        while pending:
            yield _take_next(pending, ordered)
    finally:
        pool.close()


def run_on_file(function: Callable[[str], T], path: str) -> T:
    """In a worker of its own. Raises UnreadableFile."""
    (result,) = map_files(function, [path], jobs=1)
    if isinstance(result, UnreadableFile):
        raise result
    return result
