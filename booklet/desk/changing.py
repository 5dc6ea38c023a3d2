"""The forms that change a vessel's folder: a dropped file, a marked table, the hull's axes and acknowledgements."""

import re
from collections.abc import Callable
from typing import Any

import typer
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from booklet.desk.answers_file import AnswersFile, answering
from booklet.desk.dropped_files import DroppedFile, answer_for, check_dropped, displaced_by, placed, store
from booklet.desk.files_view import HULL_FIGURES
from booklet.desk.marking import save_marking
from booklet.desk.session import Snapshot
from booklet.desk.viewing import table_asked_for
from booklet.desk.web import (
    Form,
    body_of,
    calculated,
    figure_of,
    go_to,
    language_of,
    refusal,
    session_of,
    vessel_of,
)
from booklet.hull.repair.orientation import reversed_axes
from booklet.reading.folder import most_bytes, too_large
from booklet.reading.layout import VESSEL_FILES
from booklet.support.messages import Message, Notice

_DONE = {"refresh": True}


async def _answer(request: Request, change: Callable[[AnswersFile, Snapshot], None]) -> None:
    """Makes a change to the answers of the request's vessel, as her folder now is."""
    vessel = vessel_of(request)

    def work() -> None:
        snapshot = vessel.snapshot()
        with answering(vessel.folder, snapshot.record.settings_file, language_of(request)) as answers:
            change(answers, snapshot)

    await calculated(request, work)


async def drop(request: Request) -> Response:
    """Keeps the file in the request's body. If it would replace others, it asks, and is sent again with their names."""
    query, folder = request.query_params, vessel_of(request).folder
    name, holds = query.get("name", ""), tuple(dict.fromkeys(query.getlist("holds")))
    check_dropped(name, holds)
    sent = DroppedFile(name, await body_of(request, most_bytes(name), too_large(name)), holds)
    unasked: list[str] = []

    def keep(answers: AnswersFile, _: Snapshot) -> None:
        dropped = placed(sent, folder, answers)
        displaced = displaced_by(dropped, folder, answers)
        if not set(displaced) <= set(query.getlist("replace")):
            unasked.extend(displaced)
            return
        answer_for(dropped, displaced, answers)
        answers.checked()
        store(dropped, displaced, folder)

    await _answer(request, keep)
    return JSONResponse({"replaces": unasked}, 409) if unasked else JSONResponse(_DONE)


async def mark(request: Request) -> Response:
    """Saves the layout that was marked on a table's grid."""
    form = await Form.of(request)
    await _answer(request, lambda answers, now: save_marking(form, table_asked_for(request, now), answers))
    return go_to(f"{vessel_of(request).address}/files")


async def hull(request: Request) -> Response:
    """Saves how the hull's file lies, or turns the hull end for end."""
    form = await Form.of(request)

    def change(answers: AnswersFile, now: Snapshot) -> None:
        answers.set(("hull",), _turned(now) if form.text("turn") else _hull_keys(form))

    await _answer(request, change)
    return JSONResponse(_DONE)


def _turned(now: Snapshot) -> dict[str, Any]:
    model, settings = now.record.hull, now.record.settings
    if model is None or settings is None:
        raise refusal(Notice("the hull has not been read"), Notice("Correct what is listed above first."))
    solid = model.bare.solid
    turned = reversed_axes(
        settings.hull, float(solid.low[0]), float(solid.high[0]), settings.dimensions.length_bp
    )
    return dict(zip(("forward", "aft_perpendicular"), turned, strict=True))


def _hull_keys(form: Form) -> dict[str, Any]:
    keys: dict[str, Any] = {name: form.text(name) or None for name in ("unit", "forward", "up")}
    keys |= {name: form.figure(name, label) for name, label in HULL_FIGURES.items()}
    typed, label = form.fields.get("deck"), Message("Deck at side")
    points = [re.split(r"[;\s]+|, ", line.strip()) for line in str(typed or "").splitlines() if line.strip()]
    if any(len(point) != 2 for point in points):
        raise refusal(
            Notice("a line of the deck is not one point"), Notice("Give x and z, with a space between.")
        )
    return keys | {"deck": [[figure_of(one, label) for one in point] for point in points] or None}


async def acknowledge(request: Request) -> Response:
    """Records the reason for a finding that stops a pass, or takes one back."""
    form = await Form.of(request)
    finding, reason = form.text("finding"), form.text("reason")

    def change(answers: AnswersFile, now: Snapshot) -> None:
        if form.text("withdraw"):
            answers.acknowledge(finding, None)
        elif not any(one.id == finding and one.level == "error" for one in now.usable_study().findings):
            raise refusal(Notice("that finding has changed"), Notice("Read the findings again."))
        elif not reason:
            raise refusal(
                Notice("no reason is given"), Notice("Say why the data are right. The booklet prints it.")
            )
        else:
            answers.acknowledge(finding, reason)

    await _answer(request, change)
    return JSONResponse(_DONE)


async def show(request: Request) -> Response:
    """Has this computer open the vessel's workbook, her folder, or the folder of her draft or her revisions."""
    folder, workplace = vessel_of(request).folder, session_of(request).workplace
    files = folder.iterdir() if folder.is_dir() else ()
    own = next((path for path in files if path.name.lower() in VESSEL_FILES), folder)
    places = {
        "settings": own,
        "revisions": workplace.revisions_of(folder),
        "draft": workplace.drafts / folder.name,
    }
    path = places.get((await Form.of(request)).text("what"), folder)
    # Only a name that is ours is opened, and never a link, which could lead to a program.
    if path.is_symlink() or not path.exists() or typer.launch(str(path)):
        cause = Notice("this computer could not open {path}", path=path)
        raise refusal(cause, Notice("Open it yourself. The desk follows each save."))
    # The system does not tell whether a program took it.
    said = Message("If {path} does not open, open it yourself. The desk follows each save.", path=str(path))
    return JSONResponse({"said": language_of(request).say(said)})


ROUTES = [
    Route("/vessel/{number:int}/drop", drop, methods=["POST"]),
    Route("/vessel/{number:int}/mark", mark, methods=["POST"]),
    Route("/vessel/{number:int}/hull", hull, methods=["POST"]),
    Route("/vessel/{number:int}/acknowledge", acknowledge, methods=["POST"]),
    Route("/vessel/{number:int}/show", show, methods=["POST"]),
]
