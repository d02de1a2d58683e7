"""Build the book as one PDF."""

import shutil
import subprocess
import sys

from book._tasks.site import BUILD, run_sphinx


def build() -> int:
    """Build the whole book as _build/rescale-book.pdf. Needs TeX."""
    folder = BUILD / "latex"
    if not run_sphinx("latex", folder):
        return 1
    command = ["latexmk", "-xelatex", "-interaction=nonstopmode", "-halt-on-error"]
    if subprocess.run([*command, "rescale-book.tex"], cwd=folder, capture_output=True).returncode:
        print(f"TeX failed: see {folder / 'rescale-book.log'}", file=sys.stderr)
        return 1
    print(shutil.copy(folder / "rescale-book.pdf", BUILD))
    return 0
