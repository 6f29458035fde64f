"""Writes a file whole or not at all, and refuses beforehand what would fail or destroy something."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import copymode

from buckle.errors import InputError, Notice

_STANDARD_OUTPUT, _STANDARD_ERROR = 1, 2
# Links that are followed in search of a descriptor. Linux itself follows 40.
_LINKS = 40

#: A file, by its name or by a descriptor that is open on it.
File = str | Path | int


def refusal(path: str, cause: str) -> InputError:
    return InputError(Notice("unwritable", f"cannot write the file: {cause}.", path))


@contextmanager
def _refusing(path: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, RuntimeError) as error:
        raise refusal(path, (getattr(error, "strerror", None) or str(error)).lower()) from error


def identity(file: File) -> tuple[int, int] | None:
    """What a regular file is, under any of its names. None for a device, a pipe, or no file."""
    with suppress(OSError, ValueError):
        found = os.stat(file)  # noqa: PTH116
        return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None
    return None


def is_among(file: File, others: Iterable[File]) -> bool:
    own = identity(file)
    return own is not None and own in map(identity, others)


def same_target(first: str, second: str) -> bool:
    """Whether writing both would leave only one, even if neither exists yet."""
    with _refusing(first):
        one, other = (os.path.normcase(Path(path).resolve()) for path in (first, second))
    return one == other or is_among(first, [second])


def _descriptor(path: str) -> int | None:
    """The open descriptor that a name stands for, as /dev/stdout and /dev/fd/3 do, or that writes to its file."""
    link = Path(path).absolute()
    for _ in range(_LINKS):
        if link.name.isdecimal() and link.parent.resolve() == Path("/dev/fd").resolve():
            return int(link.name)
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    return next((number for number in (_STANDARD_OUTPUT, _STANDARD_ERROR) if is_among(path, [number])), None)


def _draft(target: Path) -> Path:
    return target.with_name(f".buckle-{os.urandom(6).hex()}.part")


def require_writable(path: str) -> None:
    """Refuse early what would fail after a long analysis."""
    target = Path(path)
    with _refusing(path):
        if (descriptor := _descriptor(path)) is not None:
            os.write(descriptor, b"")
            return
        if target.is_dir() or path.endswith(("/", os.sep)):
            raise refusal(path, "it is a folder")
        if not target.resolve().parent.is_dir():
            raise refusal(path, "its folder does not exist")
        # A draft could replace a read-only file, and a superuser may write to one. Neither is what its owner meant.
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise refusal(path, "it is read-only")
        if target.is_file() or not target.exists():
            (draft := _draft(target.resolve())).touch(exist_ok=False)
            draft.unlink()


def save(path: str, contents: bytes) -> None:
    given = Path(path)
    with _refusing(path), suppress(BrokenPipeError):
        if (descriptor := _descriptor(path)) is not None:
            # The shell has opened it, perhaps to append.
            with os.fdopen(descriptor, "wb", closefd=False) as opened:
                opened.write(contents)
        elif given.exists() and not given.is_file():
            # A device or a pipe cannot be replaced.
            given.write_bytes(contents)
        else:
            _replace(given.resolve(), contents)


def _replace(target: Path, contents: bytes) -> None:
    draft = _draft(target)
    try:
        with draft.open("xb") as stream:
            stream.write(contents)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
