"""A small archive: the box as revision A, approved, and as B with her KG 50 mm higher."""

from tests.support.commands import run
from tests.support.folders import box

NAME = '=Ñandú <img src=x onerror="document.title=1"> & {{ 7*7 }}'


def named_box(parent, kg=2.0):
    folder = box(parent, kg=kg).edit("vessel.toml", '"Box"', f"'{NAME}'")
    return folder.write("notes/trim.md", "Keep her level.")


def issue(folder, revision, archive, *more):
    return run("issue", folder.path, "--revision", revision, "--archive", archive, *more)


def litter(folder):
    for place in (folder, *(path for path in folder.rglob("*") if path.is_dir())):
        for name in (".DS_Store", "._booklet.pdf", "Thumbs.db", "desktop.ini", "~$loads.xlsx"):
            (place / name).write_text("Litter")


def two_revisions(parent):
    archive = parent / "archive"
    assert issue(named_box(parent), "A", archive, "--author", "Design office").exit_code == 0
    assert (
        run("approve", archive / "box/A", "--authority", "Port <b>office", "--reference", "12/26").exit_code
        == 0
    )
    assert issue(named_box(parent, kg=2.05), "B", archive, "--reason", "New winch").exit_code == 0
    return archive
