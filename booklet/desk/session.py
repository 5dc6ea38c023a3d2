"""What the desk holds while it runs. The folders stay the only truth: all of this follows from them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from booklet.charts.chart_worker import ChartWorker
from booklet.desk.calculator import Calculator
from booklet.desk.workplace import Workplace
from booklet.publishing.freshness import folder_signature
from booklet.publishing.pipeline import load_vessel
from booklet.reading.record import ReadingRecord
from booklet.results.study import Study, study_of
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Message
from booklet.vessel.model import Vessel


class Snapshot:
    """A vessel's folder as it was at one `version`: the `vessel`, or else its `problems`, and what was read."""

    def __init__(self, folder: Path, version: str, record: ReadingRecord, calculator: Calculator) -> None:
        self.version, self.record, self._calculator = version, record, calculator
        self.vessel: Vessel | None = None
        self.problems: tuple[Problem, ...] = ()
        # What makes each file of the draft, and each that has been made, by name.
        self.makers: dict[str, Callable[[], bytes]] = {}
        self.made: dict[str, bytes] = {}
        calculator.begin(Message("Reading her files"))
        try:
            self.vessel = load_vessel(folder, record)
        except InputError as error:
            self.problems = error.problems

    @cached_property
    def study(self) -> Study | None:
        """The verdict and all that follows from it. None if the folder has problems."""
        self._calculator.begin(Message("Checking her loading conditions"))
        try:
            return study_of(self.vessel) if self.vessel else None
        except InputError as error:
            self.problems = error.problems
            return None

    def usable_study(self) -> Study:
        """The study. Raises InputError with the folder's problems if there is none."""
        if self.study is None:
            raise InputError(*self.problems)
        return self.study


@dataclass
class OpenVessel:
    """A vessel's folder that has been opened at the desk. `address` is the path of its pages."""

    folder: Path
    address: str
    calculator: Calculator
    # What the cure was last asked for: the KG [m] to spare, and the x and z [m] of the ballast.
    cure_margin: float = 0.0
    ballast_place: tuple[float, float] | None = None
    _last: Snapshot | None = None

    def snapshot(self) -> Snapshot:
        """The folder as it is now. It is read again only if a file has changed. Call it from the calculator."""
        version = folder_signature(self.folder)
        if self._last is None or self._last.version != version:
            self._last = self._read(version)
            # A file that was read halfway through its saving would be called damaged.
            if self._last.problems and (later := folder_signature(self.folder)) != version:
                self._last = self._read(later)
        return self._last

    def _read(self, version: str) -> Snapshot:
        record = self._last.record.following() if self._last else ReadingRecord()
        return Snapshot(self.folder, version, record, self.calculator)

    @property
    def next_save(self) -> str:
        """The address that answers when the folder is no longer as it was last read."""
        return f"{self.address}/version?{self._last.version if self._last else ''}"

    @property
    def name(self) -> str:
        """The vessel's name as it was last read, or else her folder's."""
        settings = self._last.record.settings if self._last else None
        return settings.name if settings else self.folder.name


@dataclass
class Session:
    """One run of the desk. `language` is None until it is chosen, and the browser's is then used.

    `home` is the vessel that the command named, if it named one.
    """

    workplace: Workplace
    token: str
    chart_worker: ChartWorker
    language: str | None = None
    home: OpenVessel | None = None
    vessels: list[OpenVessel] = field(default_factory=list)
    calculator: Calculator = field(default_factory=Calculator)

    @property
    def root(self) -> str:
        """The path under which all the desk's pages are."""
        return f"/{self.token}"

    def open(self, folder: Path) -> OpenVessel:
        """The vessel in a folder. Each keeps its own address, so a page left open never acts on another."""
        for vessel in self.vessels:
            if vessel.folder.resolve() == folder.resolve():
                return vessel
        address = f"{self.root}/vessel/{len(self.vessels)}"
        self.vessels.append(OpenVessel(folder, address, self.calculator))
        return self.vessels[-1]
