"""A bounded disk cache of bytes that workers share. Whatever goes wrong with it costs only speed."""

import hashlib
import logging
import sqlite3
import threading
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

import diskcache
import numpy
import scipy
from diskcache.core import MODE_RAW
from platformdirs import user_cache_dir

from hsdash.settings import text_setting, whole_setting
from hsdash.version import __version__

log = logging.getLogger(__name__)
# A broken cache is left alone this long, so that it does not cost every request a failure.
RETRY_AFTER_SECONDS = 5.0
# Waiting longer for another worker's lock would take longer than solving again.
LOCK_WAIT_SECONDS = 0.05
# diskcache evicts only once it is over its limit, so it is given this share of the real one.
EVICT_AT = 0.9
# SQLite's own cache in memory, which is kept small since each thread has one.
MEMORY_PAGES = 128
CHECKSUM_BYTES, KEY_LETTERS = 4, 32
Result = TypeVar("Result")


class BytesDisk(diskcache.Disk):
    """diskcache unpickles whatever its database tells it to (CVE-2025-69872). This disk never does."""

    def store(self, value: bytes, read: bool, key: object = None) -> tuple[int, int, None, sqlite3.Binary]:
        return 0, MODE_RAW, None, sqlite3.Binary(value)

    def fetch(self, mode: int, filename: str | None, value: object, read: bool) -> bytes | None:
        return value if mode == MODE_RAW and isinstance(value, bytes) else None

    def get(self, key: object, raw: bool) -> object:
        return key

    def remove(self, file_path: str) -> None:
        """No value lives in a file, so a file name in the database is not ours to delete."""


def _checksum(key: str, value: bytes) -> bytes:
    return zlib.crc32(key.encode() + value).to_bytes(CHECKSUM_BYTES)


class SafeCache:
    """diskcache, with a checksum on each value. Any fault is a miss, and none is raised."""

    def __init__(self, folder: Path, size_limit: int) -> None:
        self.folder, self._size_limit = folder, size_limit
        self._store: diskcache.Cache | None = None
        self._retry_at = 0.0
        self._lock = threading.Lock()

    def get(self, key: str) -> bytes | None:
        found: bytes | None = self._attempt(lambda store: store.get(key))
        if not found:
            return None
        checksum, value = found[:CHECKSUM_BYTES], found[CHECKSUM_BYTES:]
        return value if checksum == _checksum(key, value) else None

    def set(self, key: str, value: bytes) -> None:
        self._attempt(lambda store: store.set(key, _checksum(key, value) + value))

    def _attempt(self, use: Callable[[diskcache.Cache], Result]) -> Result | None:
        if time.monotonic() < self._retry_at:
            return None
        try:
            return use(self._open())
        except Exception as raised:  # a damaged database can raise nearly anything
            # diskcache reports any failure to begin writing as a timeout. Only a lock is a passing one.
            fault = raised.__context__ or raised if isinstance(raised, diskcache.Timeout) else raised
            if "locked" not in str(fault):
                self._give_up_for_now(fault)
            return None

    def _open(self) -> diskcache.Cache:
        with self._lock:
            if self._store is None:
                # No memory map and no WAL: a mapped file that is cut short kills the process.
                self._store = diskcache.Cache(
                    str(self.folder),
                    timeout=LOCK_WAIT_SECONDS,
                    disk=BytesDisk,
                    size_limit=int(self._size_limit * EVICT_AT),
                    sqlite_mmap_size=0,
                    sqlite_journal_mode="truncate",
                    sqlite_synchronous=0,
                    sqlite_cache_size=MEMORY_PAGES,
                )
            return self._store

    def _give_up_for_now(self, fault: BaseException) -> None:
        log.warning("The cache is unusable for now, so results are computed afresh: %s", fault)
        self._store, self._retry_at = None, time.monotonic() + RETRY_AFTER_SECONDS
        if not isinstance(fault, OSError | sqlite3.OperationalError):
            for name in ("cache.db", "cache.db-journal"):
                with suppress(OSError):
                    (self.folder / name).unlink()


def _fingerprint() -> str:
    """Of all that a cached result depends on, so that an edit or an upgrade retires it."""
    package = Path(__file__).parents[1]
    sources = sorted(file for part in ("model", "solver") for file in (package / part).rglob("*.py"))
    versions = f"{__version__} {numpy.__version__} {scipy.__version__}"
    return hashlib.sha256(versions.encode() + b"".join(file.read_bytes() for file in sources)).hexdigest()


# Taken on import: the files can change later, while this process runs on with the code that it has.
FINGERPRINT = _fingerprint()


def cache_key(*parts: object) -> str:
    return hashlib.sha256(repr((FINGERPRINT, parts)).encode()).hexdigest()[:KEY_LETTERS]


@cache
def shared_cache() -> SafeCache:
    folder = Path(text_setting("HSDASH_CACHE_DIR") or user_cache_dir("hsdash")) / "responses"
    return SafeCache(folder, whole_setting("HSDASH_CACHE_MB", 64, 1, 100_000) * 2**20)
