"""A vessel's revisions as one zip file: `<folder name>/<revision>/...`. One that arrives is a stranger's."""

import shutil
import stat
import sys
import unicodedata
import zipfile
import zlib
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from booklet.archive.typed import REVISION_NAME
from booklet.archive.verify import sound_revision, stored_files
from booklet.archive.vessel_archive import Revision, is_litter, is_passed_over
from booklet.publishing.output import unwritable, write_new_files
from booklet.reading.folder import MAX_MESH_BYTES
from booklet.support.errors import InputError
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Notice

_MOST_FILES, _MOST_BYTES, _MOST_DEPTH, _LONGEST_NAME = 20_000, 2_000_000_000, 8, 255
# Text shrinks some tenfold. A small file may shrink as it likes.
_MOST_SHRINKING, _SMALL_BYTES = 100, 20_000_000
_WINDOWS_DEVICES = {"con", "prn", "aux", "nul", *(f"{port}{n}" for port in ("com", "lpt") for n in range(10))}
_PACK_AGAIN = Notice("Ask the sender to make it again with `booklet pack`.")


def pack(path: Path, out: Path) -> list[Revision]:
    """Writes the revision at `path`, and those before it, to the zip file `out`, and gives those revisions.

    Approvals stay behind: each archive records its own.
    """
    vessel_archive, last = sound_revision(path)
    if out.resolve().is_relative_to(vessel_archive.path):
        raise InputError.about(
            out, Notice("the packet would lie among the revisions"), Notice("Choose another --out.")
        )
    if out.exists() and not zipfile.is_zipfile(out):
        raise InputError.about(
            out, Notice("this exists, and is not a packet"), Notice("Choose another --out.")
        )
    revisions = [one for one in vessel_archive.revisions if one.manifest.number <= last.manifest.number]
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as packet:
        for revision in revisions:
            for name, file in sorted(stored_files(revision.path).items()):
                entry = zipfile.ZipInfo(f"{vessel_archive.name}/{revision.path.name}/{name}")
                entry.external_attr = (stat.S_IFREG | 0o644) << 16
                packet.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
    _wanted(out, packet.infolist(), content.tell())  # Better refused here than at the counter.
    write_new_files(out.parent, {out.name: content.getvalue()}, may_replace=True)
    return revisions


def unpack(path: Path, into: Path) -> Path:
    """Unpacks a zip file of revisions, and gives the vessel's folder within `into`.

    Every entry is checked before any is written, and an unsafe one raises InputError.
    """
    try:
        size, packet = path.stat().st_size, zipfile.ZipFile(path)
    except OSError as error:
        raise InputError.about(path, unreadable(error), Notice("Check its name.")) from error
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise _refusal(path, Notice("this is not a zip file, or only part of one")) from error
    with packet:
        wanted = _wanted(path, packet.infolist(), size)
        for parts, entry in wanted.items():
            target = into.joinpath(*parts)
            try:
                target.parent.mkdir(parents=True, exist_ok=True)
                # zipfile gives no more bytes than the entry declares, and those were counted.
                with packet.open(entry) as source, target.open("xb") as file:
                    shutil.copyfileobj(source, file)
            except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError) as error:
                raise _refusal(
                    path, Notice('"{filename}" is damaged or encrypted', filename=entry.filename)
                ) from error
            except (FileExistsError, NotADirectoryError) as error:
                raise _refusal(
                    path, Notice('"{filename}" clashes with another name', filename=entry.filename)
                ) from error
            except OSError as error:
                raise unwritable(target, error) from error
    return into / next(iter(wanted))[0]


def _wanted(
    path: Path, entries: Sequence[zipfile.ZipInfo], size: int
) -> dict[tuple[str, ...], zipfile.ZipInfo]:
    """The files to take, by the parts of their names."""
    total = sum(entry.file_size for entry in entries)
    if len(entries) > _MOST_FILES or total > min(_MOST_BYTES, max(_SMALL_BYTES, _MOST_SHRINKING * size)):
        raise _refusal(
            path,
            Notice(
                "it would swell to {total} MB in {count} files", total=total // 1000000, count=len(entries)
            ),
        )
    wanted: dict[tuple[str, ...], zipfile.ZipInfo] = {}
    for entry in entries:
        parts = tuple(unicodedata.normalize("NFC", entry.orig_filename).removesuffix("/").split("/"))
        if danger := _danger(entry, parts):
            raise _refusal(path, f'"{entry.orig_filename}" ' + danger)
        if entry.is_dir() or is_litter(parts[-1]):
            continue
        if len(parts) < 3 or is_passed_over(parts[0]) or not REVISION_NAME.fullmatch(parts[1]):
            raise _refusal(path, Notice('"{filename}" is no part of a revision', filename=entry.filename))
        if parts in wanted:
            raise _refusal(path, Notice('"{filename}" is in it twice', filename=entry.filename))
        wanted[parts] = entry
    if len({parts[0] for parts in wanted}) != 1:
        raise _refusal(path, Notice("a packet must hold the revisions of one vessel"))
    return wanted


def _danger(entry: zipfile.ZipInfo, parts: tuple[str, ...]) -> str | None:
    if any(part in ("", ".", "..") or "\\" in part for part in parts) or ":" in parts[0]:
        return Notice("leads out of its folder")
    if len(parts) > _MOST_DEPTH or not all(map(_can_name_a_file, parts)):
        return Notice("cannot name a file")
    if stat.S_IFMT(entry.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
        return Notice("is a link, or some other thing than a file")
    if entry.file_size > MAX_MESH_BYTES:
        return Notice("is larger than {max_mesh_bytes} MB", max_mesh_bytes=MAX_MESH_BYTES // 1000000)
    # The other methods can swell without limit in memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return Notice("is compressed by an unusual method")
    return None


def is_portable_name(name: str) -> bool:
    """Whether this can name one file or folder on any system."""
    is_device = name.partition(".")[0].strip().lower() in _WINDOWS_DEVICES
    is_barred_on_windows = is_device or name.endswith((".", " ")) or bool(set(name) & set('<>:"|?*/\\'))
    return bool(name) and _is_short_text(name) and not is_barred_on_windows


def _is_short_text(name: str) -> bool:
    is_text = not any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name)
    return is_text and len(name.encode()) <= _LONGEST_NAME


def _can_name_a_file(name: str) -> bool:
    return is_portable_name(name) if sys.platform == "win32" else _is_short_text(name)


def _refusal(path: Path, cause: str) -> InputError:
    return InputError.about(path, cause, _PACK_AGAIN)
