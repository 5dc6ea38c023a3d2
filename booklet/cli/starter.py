"""The folder that `booklet init` makes."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from booklet.support.errors import InputError
from booklet.support.foreign_words import recognised
from booklet.support.messages import Notice
from booklet.support.resources import TEMPLATES
from booklet.text.user_language import user_language

# What Windows and macOS leave in a folder that looks empty.
_LITTER = (
    "desktop.ini",
    "thumbs.db",
    "ehthumbs.db",
    "ehthumbs_vista.db",
    "$recycle.bin",
    "icon\r",
    "__macosx",
)


def _is_litter(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _LITTER


def write_starter(folder: Path, *, as_workbook: bool = False) -> None:
    """Fills a new or empty folder with the invented example boat, in the user's language."""
    try:
        if folder.exists() and any(not _is_litter(entry.name) for entry in folder.iterdir()):
            cause = Notice("the folder is not empty, and nothing in it will be overwritten")
            raise InputError.at(str(folder), None, cause, Notice("Name a new or empty folder."))
        if as_workbook:
            _write_workbook(folder)
            return
        _copy_files(folder)
        _point_to_schemas(folder)
    except OSError as error:
        cause = Notice("cannot be made ({strerror})", strerror=recognised(error.strerror))
        raise InputError.at(
            str(folder), None, cause, Notice("Name a new folder where you may write.")
        ) from error


def _copy_files(folder: Path) -> None:
    """Copies the starter's files one by one, since copytree would also copy the modes of a read-only installation."""
    translations = TEMPLATES / "locale" / user_language().code / "starter"
    for source in sorted((TEMPLATES / "starter").rglob("*.*")):
        target = folder / source.relative_to(TEMPLATES / "starter")
        target.parent.mkdir(parents=True, exist_ok=True)
        translated = translations / source.name
        shutil.copyfile(translated if translated.is_file() else source, target)


def _write_workbook(folder: Path) -> None:
    from booklet.reading.workbook.starter import folder_as_workbook
    from booklet.rules.catalogue import rule_book_ids

    language = user_language().code
    with TemporaryDirectory() as files:
        _copy_files(Path(files))
        content = folder_as_workbook(Path(files), language, language, rule_book_ids())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "vessel.xlsx").write_bytes(content)


def _point_to_schemas(folder: Path) -> None:
    """Gives each TOML file a first line that names its schema.

    An editor follows the first line to a copy of the schema, in a folder that the reader passes over.
    """
    (folder / ".schemas").mkdir(exist_ok=True)
    for schema in (TEMPLATES / "schemas").glob("*.json"):
        shutil.copyfile(schema, folder / ".schemas" / schema.name)
        if (toml := folder / f"{schema.stem}.toml").exists():
            toml.write_bytes(f"#:schema ./.schemas/{schema.name}\n".encode() + toml.read_bytes())
