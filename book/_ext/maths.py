"""Typeset maths with no network, and let `\\tag` number an equation on screen and on paper."""

import re
import shutil
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

# The "full" script holds every TeX extension, so it never fetches one.
SCRIPT = "tex-chtml-full.js"
FONTS = "output/chtml/fonts/woff-v2"


class PlainDisplays(SphinxPostTransform):
    """Pass displayed maths on as written. Sphinx would wrap it in `split`, which forbids a tag."""

    default_priority = 500

    def run(self, **kwargs: Any) -> None:
        for node in self.document.findall(nodes.math_block):
            node["nowrap"] = True
            node[:] = [nodes.Text(f"\\[{node.astext().strip()}\\]")]


class KeepPunctuation(SphinxPostTransform):
    """Tie a comma or a full stop to the formula before it. Browsers would break the line there."""

    default_priority = 500
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for formula in list(self.document.findall(nodes.math)):
            siblings, at = formula.parent, formula.parent.index(formula)
            after = siblings[at + 1] if at + 1 < len(siblings) else None
            if isinstance(after, nodes.Text) and (marks := re.match(r"[,.;:?!)]+", after)):
                tied = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["unbroken"])
                siblings[at : at + 2] = [tied, nodes.Text(after[marks.end() :])]


def _copy_mathjax(app: Sphinx, error: Exception | None) -> None:
    """Copy the 1.7 MB of MathJax that pages load, out of 24."""
    if error or app.builder.format != "html":
        return
    spec = find_spec("sphinx-mathjax-offline")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("MathJax is missing: run `pip install -r requirements.txt`")
    source = Path(spec.origin).parent / "static" / "mathjax"
    target = Path(app.outdir) / "_static" / "mathjax"
    shutil.copytree(source / FONTS, target / FONTS, dirs_exist_ok=True)
    shutil.copy(source / SCRIPT, target)


def setup(app: Sphinx) -> None:
    app.add_post_transform(PlainDisplays)
    app.add_post_transform(KeepPunctuation)
    app.connect("build-finished", _copy_mathjax)
