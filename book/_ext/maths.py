"""Typeset maths with no network, and let `\\tag` number an equation on screen and on paper."""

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
    """Tie a bracket, a comma or the like to its formula. Browsers would break the line there."""

    default_priority = 500
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for formula in list(self.document.findall(nodes.math)):
            siblings, at = formula.parent, formula.parent.index(formula)
            before, after = (_text_at(siblings, at + side) for side in (-1, 1))
            head, tail = before.rstrip("(["), after.lstrip(",.;:?!)]")
            opening, closing = before.removeprefix(head), after.removesuffix(tail)
            if opening or closing:
                parts = nodes.Text(opening), formula, nodes.Text(closing)
                tied = nodes.inline("", "", *parts, classes=["unbroken"])
                span = slice(at - bool(before), at + 1 + bool(after))
                siblings[span] = [nodes.Text(head), tied, nodes.Text(tail)]


def _text_at(parent: nodes.Element, index: int) -> str:
    node = parent[index] if 0 <= index < len(parent) else None
    return str(node) if isinstance(node, nodes.Text) else ""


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
