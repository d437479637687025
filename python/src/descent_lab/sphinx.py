"""The `descent-lab` directive, for reStructuredText, MyST and Jupyter Book 1."""

from importlib.metadata import version
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from ._data import linked_lesson, read_scenario
from ._files import HERE, catalogue_file, lesson_scenario
from ._markup import opening_tag

FALLBACK = "This interactive figure shows in a web browser, with JavaScript."


class Directive(SphinxDirective):
    """The argument is a lesson's name or a JSON file, and the content is a scenario's JSON or link."""

    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {
        "lesson": directives.unchanged_required,
        "caption": directives.unchanged_required,
        "name": directives.unchanged,
    }

    def _figure(self) -> tuple[dict[str, Any] | None, str | None]:
        argument = self.arguments[0].strip() if self.arguments else ""
        lesson: str | None = self.options.get("lesson")
        text = "\n".join(self.content).strip()
        source: str | Path = text
        if argument.startswith("{") or "=" in argument:
            # With no blank line before it, reStructuredText takes content for an argument.
            source = f"{argument}\n{text}"
        elif argument.lower().endswith(".json"):
            if text:
                raise ValueError("Give a file or a scenario, not both.")
            source = Path(self.env.relfn2path(argument)[1])
            self.env.note_dependency(str(source))
        elif argument:
            lesson = argument
        lesson = lesson or linked_lesson(source)
        if not source and not lesson:
            raise ValueError("Give a lesson's name, a JSON file or a scenario.")
        if lesson:
            lesson_scenario(lesson)
        return (read_scenario(source) if source else None), lesson

    def run(self) -> list[nodes.Node]:
        try:
            tag = opening_tag(*self._figure())
        except (OSError, TypeError, ValueError) as error:
            raise self.error(f"descent-lab: {error}") from None
        caption, messages = self.state.inline_text(self.options.get("caption", ""), self.lineno)
        place = nodes.container(classes=["descent-lab"])
        self.set_source_info(place)
        self.add_name(place)
        place += nodes.raw("", tag, format="html")
        place += nodes.paragraph("", "", nodes.emphasis("", FALLBACK))
        if caption:
            place += nodes.raw("", '<div slot="caption">', format="html")
            place += nodes.paragraph("", "", *caption)
            place += nodes.raw("", "</div>", format="html")
        place += nodes.raw("", "</descent-lab>", format="html")
        return [place, *messages]


def _scripts(app: Sphinx) -> list[Path]:
    """The script, and the catalogue of the project's language. An e-book can run neither."""
    if app.builder.format != "html" or app.builder.name == "epub":
        return []
    return [file for file in (catalogue_file(app.config.language), HERE / "built" / "descent-lab.js") if file]


def _copy_scripts(app: Sphinx) -> None:
    app.config.html_static_path = [*app.config.html_static_path, *map(str, _scripts(app))]


def _load_scripts(app: Sphinx, _name: str, _template: str, _context: object, doctree: nodes.document | None) -> None:
    if doctree and any("descent-lab" in place["classes"] for place in doctree.findall(nodes.container)):
        for file in _scripts(app):
            app.add_js_file(file.name, loading_method="defer")


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("descent-lab", Directive)
    app.connect("builder-inited", _copy_scripts)
    app.connect("html-page-context", _load_scripts)
    return {"version": version("descent-lab"), "parallel_read_safe": True, "parallel_write_safe": True}
