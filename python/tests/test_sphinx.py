"""The directive in reStructuredText. The browser tests open it in MyST."""

import io
import json
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace

BOWL = {"problem": {"kind": "formula", "formula": "x*x + 10*y*y"}, "runs": [{"label": "<a> & 'b'"}]}


def build(folder: Path, pages: dict[str, str], builder: str = "html", language: str = "en") -> str:
    """Returns the warnings."""
    files = {"conf.py": f'extensions = ["descent_lab.sphinx"]\n{language = }', "week/bowl.json": json.dumps(BOWL)}
    for name, text in (files | {f"{name}.rst": f":orphan:\n\n{text}\n" for name, text in pages.items()}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    warnings = io.StringIO()
    with docutils_namespace():
        Sphinx(folder, folder, folder / "out", folder / "trees", builder, status=None, warning=warnings).build()
    return warnings.getvalue()


def page(path: Path) -> Any:
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def test_each_form_gives_its_tag_and_only_such_pages_load_the_script(tmp_path: Path) -> None:
    text = f"""
.. descent-lab:: bowl.json
   :lesson: zigzag
   :caption: At :math:`\\gamma = 0.1` it *stalls*.

.. descent-lab::

   {json.dumps(BOWL)}

.. descent-lab::
   {json.dumps(BOWL)}

.. descent-lab:: zigzag
"""
    assert build(tmp_path, {"index": "No figure.", "week/steps": text}) == ""
    steps = page(tmp_path / "out/week/steps.html")
    tags = steps.select("descent-lab")
    assert [tag.get("lesson") for tag in tags] == ["zigzag", None, None, "zigzag"]
    assert [json.loads(tag.get("scenario", "null")) for tag in tags] == [BOWL, BOWL, BOWL, None]
    assert steps.select_one("descent-lab > [slot=caption] .math").text == r"\(\gamma = 0.1\)"
    assert steps.select("script[src*=mathjax]")
    [script] = steps.select("script[src*=descent-lab]")
    assert "customElements" in (tmp_path / "out/week" / script["src"].split("?")[0]).read_text(encoding="utf-8")
    assert not page(tmp_path / "out/index.html").select("script[src*=descent-lab]")


def test_a_fault_is_reported_at_its_line_and_gives_no_figure(tmp_path: Path) -> None:
    faults = {"zig": 'There is no lesson "zig"', "lost.json": "lost.json", "{'a': 1}": "not valid JSON", "": "Give a"}
    warnings = build(tmp_path, {"index": "\n\n".join(f".. descent-lab:: {argument}" for argument in faults)})
    reports = [line for line in warnings.splitlines() if "ERROR" in line]
    for i, (report, message) in enumerate(zip(reports, faults.values(), strict=True)):
        assert f"index.rst:{3 + 2 * i}:" in report
        assert message in report
    assert not page(tmp_path / "out/index.html").select("descent-lab")


def test_a_project_in_spanish_loads_its_catalogue(tmp_path: Path) -> None:
    build(tmp_path, {"index": ".. descent-lab:: zigzag"}, language="es")
    scripts = [tag["src"].split("?")[0] for tag in page(tmp_path / "out/index.html").select("[src*=descent-lab]")]
    assert scripts == ["_static/descent-lab.es.js", "_static/descent-lab.js"]
    assert all((tmp_path / "out" / script).exists() for script in scripts)


def test_latex_keeps_the_caption_and_says_where_the_figure_is(tmp_path: Path) -> None:
    assert build(tmp_path, {"index": ".. descent-lab:: zigzag\n   :caption: Right angles."}, "latex") == ""
    [tex] = (file.read_text(encoding="utf-8") for file in (tmp_path / "out").glob("*.tex"))
    assert "Right angles." in tex
    assert "shows in a web browser" in tex
    assert "<descent" not in tex
