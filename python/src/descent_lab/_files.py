"""The files that ship inside the package."""

import json
from functools import cache
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent


@cache
def read(name: str) -> str:
    return (HERE / name).read_text(encoding="utf-8-sig")


def script() -> str:
    """Defines the element. The build makes it safe to inline."""
    return read("built/descent-lab.js")


def catalogue_file(lang: str | None) -> Path | None:
    """The file for a language such as "es" or "es_MX", if one ships. English needs none."""
    language = (lang or "").replace("_", "-").split("-")[0].lower()
    return next((file for file in HERE.glob("built/descent-lab.*.js") if file.suffixes[0] == f".{language}"), None)


def catalogue(lang: str | None) -> str:
    """That file's code, safe to inline: it can have `<` only in its texts."""
    file = catalogue_file(lang)
    return read(f"built/{file.name}").replace("<", "\\u003c") if file else ""


def lesson_scenario(name: str) -> dict[str, Any]:
    """The scenario with which a built-in lesson opens, or one of its pages, such as "zigzag/2"."""
    lessons = json.loads(read("built/lessons.json"))
    scenario: dict[str, Any] | None = lessons["pages"].get(lessons["names"].get(name, name))
    if scenario is None:
        raise ValueError(f'There is no lesson "{name}". The lessons are: {", ".join(lessons["names"])}.')
    return scenario
