"""From a file as people save it to UTF-8 with plain line ends. Every text input passes through here."""

import codecs
import gzip
import io
import os
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

import numpy as np

from .errors import GNSSError

Source = str | os.PathLike[str] | IO[Any]
"""A path, or an open file or buffer."""

MAX_BYTES = 8 * 2**30
"""Of one file after decompression. A week of RTKLIB output at 50 Hz is 4.4 GB."""
MAX_LINE_BYTES = 10_000
_HEAD_BYTES = 16384
_CHUNK_BYTES = 32 * 2**20


def source_name(source: Source) -> str:
    """What to call a source in a message."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return os.fspath(name) if isinstance(name, str | os.PathLike) else "<buffer>"


def read_head(source: Source) -> str:
    """The first few kilobytes as text, for detecting a format. A buffer keeps its position."""
    with _opened(source, _HEAD_BYTES) as file:
        return _normalised(file.read(_HEAD_BYTES)).decode(errors="replace")


def read_utf8(source: Source, max_bytes: int = MAX_BYTES) -> bytes:
    """The whole source, decompressed, as UTF-8 with ``\\n`` line ends."""
    chunks, size = [], 0
    with _opened(source) as file:
        while chunk := file.read(min(_CHUNK_BYTES, max_bytes + 1)):
            size += len(chunk)
            if size > max_bytes:
                raise GNSSError(f"{source_name(source)} holds more than {max_bytes:,} bytes. Split it.")
            _refuse_endless_line(chunk, source)
            chunks.append(chunk)
    return _normalised(b"".join(chunks))


def read_text(source: Source, max_bytes: int = MAX_BYTES) -> str:
    """`read_utf8` as a string."""
    return read_utf8(source, max_bytes).decode()


def _refuse_endless_line(chunk: bytes, source: Source) -> None:
    """Look at a few places only, so that a huge file with no lines is refused before it is all read."""
    for start in range(0, len(chunk) - 4 * MAX_LINE_BYTES, 2**20):
        stretch = chunk[start : start + 4 * MAX_LINE_BYTES]
        if b"\n" not in stretch and b"\r" not in stretch:
            raise GNSSError(f"{source_name(source)} has a line of more than {MAX_LINE_BYTES:,} characters.")


@contextmanager
def _opened(source: Source, text_limit: int = -1) -> Iterator[Any]:
    try:
        with ExitStack() as stack:
            if isinstance(source, str | os.PathLike):
                file: Any = stack.enter_context(Path(source).open("rb"))
            else:
                file = source
                stack.callback(source.seek, source.tell())
                if isinstance(source.read(0), str):
                    file = io.BytesIO(source.read(text_limit).encode())
            start = file.tell()
            compressed = file.read(2) == b"\x1f\x8b"
            file.seek(start)
            yield stack.enter_context(gzip.GzipFile(fileobj=file, mode="rb")) if compressed else file
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise GNSSError(f"{source_name(source)}: the gzip data is damaged or cut short ({error}).") from None
    except OSError as error:
        raise GNSSError(f"Cannot read {source_name(source)}: {error.strerror or error}.") from None


def _normalised(raw: bytes) -> bytes:
    wide = _wide_encoding(raw)
    if wide or not raw.isascii():
        text = raw.decode(wide, errors="replace") if wide else _decoded(raw)
        # Concatenated files have a byte-order mark in the middle too.
        raw = text.replace("\ufeff", "").replace("\xa0", " ").replace("\u2212", "-").encode()
    if b"\r" not in raw:
        return raw
    codes = np.frombuffer(raw, dtype=np.uint8)
    if np.all(codes[np.flatnonzero(codes[:-1] == 13) + 1] == 10):
        return raw.replace(b"\r", b"")  # several times as fast as replacing pairs
    return raw.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _wide_encoding(raw: bytes) -> str | None:
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = raw[0:64:2].count(0), raw[1:64:2].count(0)
    if min(even, odd) == 0 and max(even, odd) > len(raw[:64]) / 3:
        return "utf-16-le" if odd else "utf-16-be"
    return None


def _decoded(raw: bytes) -> str:
    try:
        # Not final: a head may end in the middle of a character.
        return codecs.getincrementaldecoder("utf-8")().decode(raw, final=False)
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")
