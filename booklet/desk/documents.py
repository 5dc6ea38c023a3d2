"""The draft's documents, each made when it is first asked for, and the issued revisions' files."""

from mimetypes import guess_type
from urllib.parse import quote

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from booklet.desk import revisions
from booklet.desk.session import Session, Snapshot
from booklet.desk.web import Form, calculated, language_of, page, refusal, session_of, vessel_of
from booklet.limits.cure.cure import LARGEST_MARGIN
from booklet.publishing.new_vessel import spare_sheets
from booklet.publishing.pipeline import build_booklet, build_time
from booklet.publishing.preview import reloading
from booklet.render.edition import Edition, makers, render_plan
from booklet.rules.catalogue import rule_books
from booklet.support.errors import InputError
from booklet.support.foreign_words import unreadable
from booklet.support.messages import Message, Notice
from booklet.verdict.inclining_plan import plan_inclining

PLAN = "inclining-plan.pdf"
DOCUMENTS = ("index.html", "booklet.pdf", "guide.pdf", "onboard.html", "results.xlsx", "results.json", PLAN)
_MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}


def _made(name: str, now: Snapshot, session: Session) -> bytes:
    """One file of the draft, in the vessel's own language."""
    if name in now.made:
        return now.made[name]
    study, begin = now.usable_study(), session.calculator.begin
    vessel = study.vessel
    edition = Edition(vessel.settings.language, "a4", build_time(), xlsx=True)
    if name == PLAN:
        begin(Message("Planning the inclining test"))
        plan = plan_inclining(vessel, rule_books(vessel.settings.rules, vessel.rule_files))
        now.made[name] = render_plan(vessel, plan, edition)
        return now.made[name]
    if not now.makers:
        begin(Message("Finding her limits"), 0.1)
        now.makers = makers(study, edition, session.chart_worker)
    begin(Message("Drawing the charts and setting the pages"), 0.6)
    now.made[name] = now.makers[name]()
    return now.made[name]


def _file(name: str, content: bytes, *, saved_as: str = "") -> Response:
    """The response that is a file, which the browser shows if it can, unless it is to be `saved_as` some name."""
    # Windows keeps media types in its registry, where some are wrong.
    media_type = _MEDIA_TYPES.get(name.rpartition(".")[2]) or guess_type(name)[0]
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(saved_as)}"} if saved_as else {}
    return Response(content, headers=headers, media_type=media_type)


def _document_asked_for(request: Request) -> str:
    name: str = request.path_params["name"]
    if name not in DOCUMENTS:
        raise HTTPException(404)
    return name


async def waiting(request: Request) -> Response:
    """A page that shows the progress of a document, and then gives way to it."""
    return page(request, "waiting", vessel=vessel_of(request), name=_document_asked_for(request))


async def draft_file(request: Request) -> Response:
    name, vessel, session = _document_asked_for(request), vessel_of(request), session_of(request)

    def work() -> Response:
        now = vessel.snapshot()
        content = _made(name, now, session)
        is_page, is_shown = name.endswith(".html"), name.endswith((".html", ".pdf"))
        if "save" in request.query_params or not is_shown:
            return _file(name, content, saved_as=f"{vessel.folder.name}-{name}")
        return _file(
            name, reloading(content, f"{vessel.address}/version", now.version) if is_page else content
        )

    return await calculated(request, work)


async def build(request: Request) -> Response:
    """Writes the draft where `booklet build` would."""
    vessel, session = vessel_of(request), session_of(request)

    def work() -> None:
        session.calculator.begin(Message("Drawing the charts and setting the pages"))
        out, worker = session.workplace.drafts, session.chart_worker
        build_booklet(vessel.folder, out, language=None, pdf=True, paper="a4", xlsx=True, chart_worker=worker)

    await calculated(request, work)
    place = str(session.workplace.drafts / vessel.folder.name)
    return JSONResponse(
        {"said": language_of(request).say(Message("The draft is saved in {folder}.", folder=place))}
    )


async def cure(request: Request) -> Response:
    """Takes the margin of KG and the ballast's place that the cure is to be found for."""
    vessel, form = vessel_of(request), await Form.of(request)
    margin = form.figure("margin", Message("KG to spare")) or 0.0
    x, z = (form.figure(axis, axis) for axis in "xz")
    if not 0 <= margin <= LARGEST_MARGIN or (x is None) != (z is None):
        remedy = Notice("Give a margin from 0 to 10 m, and both x and z or neither.")
        raise refusal(Notice("the cure cannot be found for these figures"), remedy)
    vessel.cure_margin, vessel.ballast_place = margin, None if x is None or z is None else (x, z)
    return JSONResponse({"refresh": True})


async def issue(request: Request) -> Response:
    """Issues the next revision, and signs it if a key was sent."""
    vessel, session, form = vessel_of(request), session_of(request), await Form.of(request)
    said = await calculated(request, lambda: revisions.issue_revision(form, vessel, session))
    return JSONResponse({"refresh": True, "said": " ".join(map(language_of(request).say, said))})


async def issued_file(request: Request) -> Response:
    vessel, session, name = vessel_of(request), session_of(request), request.path_params["name"]
    revision = revisions.revision_called(request.path_params["revision"], vessel, session)
    if revision is None or name not in revision.manifest.files or name not in DOCUMENTS:
        raise HTTPException(404)
    try:
        content = (revision.path / name).read_bytes()
    except OSError as error:
        raise InputError.about(
            revision.path / name, unreadable(error), Notice("Restore it from a copy.")
        ) from error
    # A revision may have been put there by anyone, so its pages never run among the desk's.
    saved_as = "" if name.endswith(".pdf") else f"{vessel.folder.name}-{revision.path.name}-{name}"
    return _file(name, content, saved_as=saved_as)


async def pack(request: Request) -> Response:
    """Packs a revision with those before it, and gives the address at which the browser may save the packet."""
    vessel, session, name = vessel_of(request), session_of(request), (await Form.of(request)).text("revision")
    path = await calculated(request, lambda: revisions.pack_revision(name, vessel, session))
    said = language_of(request).say(Message("The packet to send is saved as {file}.", file=str(path)))
    return JSONResponse({"said": said, "save": f"{vessel.address}/packet/{name}"})


async def other_sheets(request: Request) -> Response:
    """A workbook with every sheet blank, from which to copy one that the vessel's own leaves out."""
    content = await calculated(request, lambda: spare_sheets(language_of(request).code))
    return _file("sheets.xlsx", content, saved_as=language_of(request).say(Message("spare-sheets")) + ".xlsx")


async def packet(request: Request) -> Response:
    vessel, session = vessel_of(request), session_of(request)
    revision = revisions.revision_called(request.path_params["revision"], vessel, session)
    path = revision and revisions.packet_path(revision, session)
    if not (path and path.is_file()):
        raise HTTPException(404)
    return _file(path.name, path.read_bytes(), saved_as=path.name)


ROUTES = [
    Route("/vessel/{number:int}/spare-sheets", other_sheets),
    Route("/vessel/{number:int}/waiting/{name}", waiting),
    Route("/vessel/{number:int}/draft/{name}", draft_file),
    Route("/vessel/{number:int}/issued/{revision}/{name}", issued_file),
    Route("/vessel/{number:int}/packet/{revision}", packet),
    Route("/vessel/{number:int}/build", build, methods=["POST"]),
    Route("/vessel/{number:int}/cure", cure, methods=["POST"]),
    Route("/vessel/{number:int}/issue", issue, methods=["POST"]),
    Route("/vessel/{number:int}/pack", pack, methods=["POST"]),
]
