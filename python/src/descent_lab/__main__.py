"""python -m descent_lab FILE: writes the script for a site, or the module for Jupyter Book 2."""

import argparse
from pathlib import Path

from ._files import catalogue, read, script


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m descent_lab", description="Writes the script that draws figures.")
    parser.add_argument("file", type=Path, help="NAME.js for a script tag, or NAME.mjs for MyST's {anywidget}")
    parser.add_argument("--lang", help="also holds this language's catalogue, such as es")
    arguments = parser.parse_args()
    file: Path = arguments.file
    if file.suffix not in (".js", ".mjs"):
        parser.error(f"{file} must end in .js or .mjs")
    try:
        code = catalogue(arguments.lang) + script() + (read("myst.js") if file.suffix == ".mjs" else "")
        file.write_text(code, encoding="utf-8-sig" if arguments.lang else "utf-8")
    except OSError as error:
        parser.error(f"cannot write {file}: {error.strerror}")


if __name__ == "__main__":
    main()
