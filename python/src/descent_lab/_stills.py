"""Keeps figures in a notebook's saved outputs, for where there is no kernel: nbconvert's HTML, or a book.

A widget is followed by a still: the plain tag, which widget.js removes wherever the widget works. One still in the
notebook also carries the script. After each cell the stills are brought up to date, and the script moves on if the
cell that held it was run again or deleted.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import DisplayHandle, display

from ._files import catalogue, script

UNSEEN = "To see this figure, run the notebook again from its first cell."


@dataclass
class Subject:
    """What a still needs of its figure. `edition` counts the figure's changes."""

    id: str
    lang: str | None
    tag: Callable[..., str]
    edition: Callable[[], int]


@dataclass
class _Still:
    subject: Subject
    handle: DisplayHandle
    #: The front end's name for the cell, if it gives one.
    cell: str | None
    #: The id of the message that ran the cell.
    execution: str
    edition: int
    #: The script, and the catalogues of the notebook's languages, if this is the still that carries them.
    code: str = ""

    def bundle(self) -> dict[str, str]:
        name = self.subject.id
        tag = self.subject.tag(data_still=name, style="--descent-lab-background: transparent")
        html = f"""{tag}{UNSEEN}</descent-lab><script>globalThis[Symbol.for("descent-lab.{name}")]?.()</script>"""
        return {"text/html": html + (f"<script>{self.code}</script>" if self.code else ""), "text/plain": ""}


_stills: list[_Still] = []


def _execution() -> dict[str, Any] | None:
    """The message that is running a cell; None in a terminal, or in a widget's callback."""
    kernel = getattr(get_ipython(), "kernel", None)
    message: dict[str, Any] = kernel.get_parent() if hasattr(kernel, "get_parent") and kernel else {}
    return message if message.get("header", {}).get("msg_type") == "execute_request" else None


def show(widget: tuple[dict[str, Any], dict[str, Any]] | None, subject: Subject) -> None:
    """Displays a widget's data and metadata, and then its still."""
    if widget:
        display(widget[0], metadata=widget[1], raw=True)
    shell, message = get_ipython(), _execution()
    if not shell or not message:
        return
    cell = message.get("metadata", {}).get("cellId")
    still = _Still(subject, DisplayHandle(), cell, message["header"]["msg_id"], subject.edition())
    still.handle.display(still.bundle(), raw=True)
    _stills.append(still)
    # Registering twice is the same as once.
    shell.events.register("post_run_cell", _refresh)


def _refresh(_result: object) -> None:
    if not (message := _execution()):
        return
    metadata = message.get("metadata", {})
    cleared = {metadata.get("cellId"), *metadata.get("deletedCells", [])} - {None}
    _stills[:] = [s for s in _stills if s.cell not in cleared or s.execution == message["header"]["msg_id"]]
    # Failing the present carrier the latest, because a cell may have cleared its own earlier outputs.
    carrier = next((still for still in _stills if still.code), _stills[-1] if _stills else None)
    catalogues = sorted({catalogue(lang) for lang in {still.subject.lang for still in _stills}})
    for still in _stills:
        wanted = ("".join(catalogues) + script() if still is carrier else "", still.subject.edition())
        if (still.code, still.edition) != wanted:
            still.code, still.edition = wanted
            still.handle.update(still.bundle(), raw=True)
