"""Opens a library file, checks its stamp, and lends each thread a connection for one transaction."""

import os
import shutil
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from figseek.errors import LibraryError
from figseek.library.store import LIBRARY_FORMAT
from figseek.library.words import ANALYSIS

FILE_NAME = "library.sqlite"
APPLICATION_ID = int.from_bytes(b"FIGS")
PATIENCE = 120  # seconds to wait for another writer
_RETRY_AFTER = 0.01
_LOG_INDEX_BYTES = 1 << 16
_NO_ROOM = ("SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE", "SQLITE_IOERR_SHMOPEN")
_PRAGMAS = (
    "synchronous = NORMAL",  # with a write-ahead log, a power cut costs the last commits and nothing else
    "temp_store = MEMORY",
    "cache_size = -32768",
    "journal_size_limit = 67108864",
    "secure_delete = FAST",
)


class Database:
    def __init__(self, folder: str, *, read_only: bool, create: bool) -> None:
        self.folder = folder
        self._file = Path(folder, FILE_NAME).absolute()
        self._mode = "ro" if read_only else "rwc" if create else "rw"
        self._idle: list[sqlite3.Connection] = []
        self._inherited: list[sqlite3.Connection] = []
        self._process = os.getpid()
        self._local = threading.local()
        try:
            self._open(create)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        while self._idle and self._process == os.getpid():
            self._idle.pop().close()

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[sqlite3.Connection]:
        """One inside another joins it."""
        if current := getattr(self._local, "connection", None):
            yield current
            return
        with self._borrowed() as connection:
            if write:
                _insist(connection, "BEGIN IMMEDIATE")
            else:
                connection.execute("BEGIN")
            self._local.connection = connection
            try:
                yield connection
                connection.commit()
            finally:
                self._local.connection = None
                connection.rollback()

    @contextmanager
    def _borrowed(self) -> Iterator[sqlite3.Connection]:
        if self._process != os.getpid():  # a forked child may neither use nor close its parent's connections
            self._inherited += self._idle
            self._idle, self._process = [], os.getpid()
        try:
            try:
                connection, frozen = self._idle.pop(), False
            except IndexError:
                frozen = self._mode == "ro" and self._lacks_room_for_log()
                connection = self._connect(frozen)
            try:
                yield connection
            finally:
                if frozen:  # it would not notice a later writer
                    connection.close()
                else:
                    self._idle.append(connection)
        except sqlite3.Error as error:
            hint = "; is the disk full?" if getattr(error, "sqlite_errorname", "") in _NO_ROOM else ""
            raise LibraryError(f"{self.folder}: the library cannot be used: {error}{hint}") from error

    def _lacks_room_for_log(self) -> bool:
        """Even a reader makes the log's index, which read-only media and a full disk do not take."""
        folder, log = self._file.parent, Path(f"{self._file}-wal")
        try:
            cramped = not os.access(folder, os.W_OK) or shutil.disk_usage(folder).free < _LOG_INDEX_BYTES
            return cramped and not (log.exists() and log.stat().st_size)
        except OSError:
            return False

    def _connect(self, frozen: bool) -> sqlite3.Connection:
        options = f"mode={self._mode}&immutable={int(frozen)}"
        connection = sqlite3.connect(
            f"{self._file.as_uri()}?{options}", uri=True, isolation_level=None, check_same_thread=False
        )
        for pragma in _PRAGMAS:
            _insist(connection, f"PRAGMA {pragma}")
        return connection

    def _open(self, create: bool) -> None:
        missing = LibraryError(f"{self.folder}: there is no library here; `figseek index` makes one")
        try:
            if create:
                self._file.parent.mkdir(parents=True, exist_ok=True)
            elif not self._file.is_file():
                raise missing
        except (OSError, ValueError) as error:
            cause = (
                "it is a file" if isinstance(error, FileExistsError) else getattr(error, "strerror", error)
            )
            raise LibraryError(f"{self.folder}: cannot be a library's folder: {cause}") from error
        with self.transaction() as connection:
            if not _is_blank(connection):
                return self._check(connection)
        if not create:
            raise missing
        with self._borrowed() as connection:
            _insist(connection, "PRAGMA journal_mode = WAL")
        with self.transaction(write=True) as connection:
            if _is_blank(connection):  # unless another process was quicker
                _lay_out(connection)
            return self._check(connection)

    def _check(self, connection: sqlite3.Connection) -> None:
        if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
            raise LibraryError(f"{self.folder}: {FILE_NAME} is not a figseek library")
        (found,) = connection.execute("PRAGMA user_version").fetchone()
        if found != LIBRARY_FORMAT:
            raise LibraryError(
                f"{self.folder}: the library has format {found}, and this figseek knows format "
                f"{LIBRARY_FORMAT}; upgrade figseek"
            )
        (analysis,) = connection.execute("SELECT value FROM meta WHERE name = 'analysis'").fetchone()
        if analysis != str(ANALYSIS):
            raise LibraryError(f"{self.folder}: a later figseek made this library's index; upgrade figseek")


def _insist(connection: sqlite3.Connection, statement: str) -> None:
    """Waits for a lock here rather than in SQLite, where Ctrl-C is not heard and a busy writer starves us."""
    deadline = time.monotonic() + PATIENCE
    connection.execute("PRAGMA busy_timeout = 0")
    try:
        while True:
            try:
                connection.execute(statement)
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
            time.sleep(_RETRY_AFTER)
    finally:
        connection.execute(f"PRAGMA busy_timeout = {PATIENCE * 1000}")


def _is_blank(connection: sqlite3.Connection) -> bool:
    return connection.execute("SELECT 1 FROM sqlite_master").fetchone() is None


def _lay_out(connection: sqlite3.Connection) -> None:
    statement = ""
    for line in Path(__file__).with_name("schema.sql").read_text(encoding="utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):  # `executescript` would commit
            connection.execute(statement)
            statement = ""
    connection.execute("INSERT INTO meta VALUES ('analysis', ?)", (str(ANALYSIS),))
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {LIBRARY_FORMAT}")
