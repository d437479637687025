"""The element as markup, and as a whole page. The user's text only ever appears inside an escaped attribute."""

import json
from html import escape
from typing import Any

from ._files import catalogue, script


def opening_tag(scenario: dict[str, Any] | None, lesson: str | None, **others: str | None) -> str:
    text = None if scenario is None else json.dumps(scenario, separators=(",", ":"))
    attributes = {"lesson": lesson, "scenario": text, **others}
    written = (f' {name.replace("_", "-")}="{escape(value)}"' for name, value in attributes.items() if value)
    return f"<descent-lab{''.join(written)}>"


def whole_page(scenario: dict[str, Any] | None, lesson: str | None, lang: str | None) -> str:
    return f"""<!doctype html>
<html lang="{escape(lang or "en")}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Descent Lab</title>
<link rel="icon" href="data:,">
</head>
<body style="max-width: 90em; margin: 0.5em auto; font-family: system-ui, sans-serif">
<main>{opening_tag(scenario, lesson)}This figure needs JavaScript.</descent-lab></main>
<script>{catalogue(lang)}{script()}</script>
</body>
</html>
"""
