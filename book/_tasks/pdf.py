"""Build the book as one PDF."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib

from book._tasks import site

NAME = "rescale-book"
# A program or a file of TeX's that the build needs, and the Debian or Ubuntu package that has it.
PROGRAMS = {"xelatex": "texlive-xetex", "latexmk": "latexmk"}
TEX_FILES = {
    "fontspec.sty": "texlive-latex-recommended",
    "tcolorbox.sty": "texlive-latex-extra",
    "pzdr.tfm": "texlive-fonts-recommended",
    "lmroman10-regular.otf": "fonts-lmodern",
}


def missing_packages() -> list[str]:
    missing = [package for program, package in PROGRAMS.items() if not shutil.which(program)]
    return missing + [package for file, package in TEX_FILES.items() if not _tex_has(file)]


def build() -> int:
    """Build the whole book as _build/rescale-book.pdf. Needs TeX."""
    if missing := missing_packages():
        print(
            "The PDF needs parts of TeX that are missing. On Debian or Ubuntu:\n\n"
            f"    sudo apt install {' '.join(missing)}\n\n"
            "Elsewhere, install TeX Live, MacTeX or MiKTeX.",
            file=sys.stderr,
        )
        return 1
    folder = site.BUILD / "latex"
    if not site.build_book("latex", folder):
        return 1
    _supply_fonts(folder)
    print("Typesetting.")
    command = ["latexmk", "-xelatex", "-interaction=nonstopmode", "-halt-on-error", f"{NAME}.tex"]
    failed = subprocess.run(command, cwd=folder, capture_output=True).returncode
    log = folder / f"{NAME}.log"
    faults = re.findall(
        r"^(?:! .*(?:\n.*){0,5}|Missing character.*)", log.read_text("utf-8", "replace"), re.M
    )
    if failed or faults:
        print(*dict.fromkeys(faults), f"TeX failed: see {log}", sep="\n", file=sys.stderr)
        return 1
    print(f"The PDF is ready:\n\n    {shutil.copy(folder / f'{NAME}.pdf', site.BUILD)}\n")
    return 0


def _tex_has(file: str) -> bool:
    if not shutil.which("kpsewhich"):
        return False
    return subprocess.run(["kpsewhich", file], capture_output=True).returncode == 0


def _supply_fonts(folder: Path) -> None:
    """Borrow matplotlib's DejaVu for code, and for the symbols that Latin Modern lacks."""
    for font in Path(matplotlib.get_data_path(), "fonts", "ttf").glob("DejaVuSans*.ttf"):
        shutil.copy(font, folder)
    symbols = sorted({c for c in (folder / f"{NAME}.tex").read_text("utf-8") if ord(c) > 0x17F})
    lines = [f"\\newunicodechar{{{c}}}{{\\bookglyph{{{ord(c)}}}}}\n" for c in symbols]
    (folder / "glyphs.tex").write_text("".join(lines), "utf-8")
