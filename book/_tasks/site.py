"""Build the book as a web site, or one page of it."""

import shutil
import sys
from pathlib import Path
from typing import Any

from jupyter_book.sphinx import build_sphinx

from book import ROOT
from book._tasks import notebooks

BUILD = ROOT / "_build"


def run_sphinx(builder: str, output: Path, toc: Path = ROOT / "_toc.yml", **settings: Any) -> bool:
    """Build strictly and from nothing, so that no warning hides behind an earlier build.

    Only the notebooks' outputs are kept from one build to the next: see `book._ext.cache`.
    """
    shutil.rmtree(output, ignore_errors=True)
    status = build_sphinx(
        ROOT,
        output,
        builder=builder,
        noconfig=True,
        path_config=ROOT / "_config.yml",
        confoverrides={
            "external_toc_path": toc.as_posix(),
            "latex_individualpages": False,
            **settings,
        },
        doctreedir=output.parent / f".doctrees-{builder}",
        freshenv=True,
        warningiserror=True,
        keep_going=True,
        quiet=True,
    )
    return status == 0


def build() -> int:
    """Run the notebooks and build the book in _build/html. A warning fails the build."""
    for script in notebooks.find([]):
        if not notebooks.in_step(script):
            print(f"The halves of {script.stem} differ: run `make notebooks NB={script.name[:2]}`.")
    print("Building the book. Notebooks that changed are run, which can take a few minutes.")
    if not run_sphinx("html", BUILD / "html"):
        print("The build failed: see the warnings above.", file=sys.stderr)
        return 1
    print(f"The book is ready. Open\n\n    {(BUILD / 'html' / 'index.html').as_uri()}\n")
    return 0


def preview(names: list[str]) -> int:
    """Build single pages quickly, from stored outputs. Links to other pages are not followed."""
    if not names:
        raise SystemExit("Say which page to preview, such as `make preview NB=03`.")
    return max(_preview_one(name) for name in names)


def _preview_one(name: str) -> int:
    pages = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("book/*.md")])
    page = next((page for page in pages if page.name.startswith(name)), None)
    if page is None:
        raise SystemExit(f"No page starts with {name!r}. For a new chapter, run `make notebooks`.")
    source = page.relative_to(ROOT)
    folder = BUILD / "preview" / name
    folder.mkdir(parents=True, exist_ok=True)
    toc = folder / "_toc.yml"
    toc.write_text(f"format: jb-book\nroot: {source.with_suffix('').as_posix()}\n", "utf-8")
    clean = run_sphinx(
        "html",
        folder / "html",
        toc,
        include_patterns=[source.as_posix()],
        nb_execution_mode="off" if page.suffix == ".ipynb" else "force",
        suppress_warnings=["myst.domains", "myst.xref_missing"],
    )
    print(folder / "html" / source.with_suffix(".html"))
    return 0 if clean else 1
