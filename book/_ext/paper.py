"""Shape the book for LaTeX: its parts, its preface and its colours. The styles are in paper.sty."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.texescape import escape

from rescale.plots import COLORS


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _define_colours(app: Sphinx, config: Config) -> None:
    config.latex_elements["preamble"] = "".join(
        f"\\definecolor{{book-{name}}}{{HTML}}{{{colour[1:].upper()}}}\n"
        for name, colour in COLORS.items()
    ) + config.latex_elements.get("preamble", "")


def _mark_parts(app: Sphinx, doctree: nodes.document) -> None:
    for toctree in list(doctree.findall(addnodes.toctree)):
        if toctree.get("caption"):
            part = _latex(f"\\part{{{escape(toctree['caption'])}}}")
            toctree.parent.insert(toctree.parent.index(toctree), part)


class Arrange(SphinxPostTransform):
    default_priority = 600
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        self.make_preface(next(self.document.findall(nodes.section)))
        for cell in list(self.document.findall(nodes.container)):
            # Code that is folded on the screen only arranges a picture.
            if cell.get("nb_element") == "cell_code" and cell.get("hide_mode") == "input":
                del cell[0]
        for block in list(self.document.findall(nodes.literal_block)):
            if "output" in block["classes"] or block.get("language") == "text":
                start = block.parent.index(block)
                block.parent[start : start + 1] = [_latex("{\\bookoutput"), block, _latex("}")]
        for paragraph in self.document.findall(nodes.paragraph):
            if "figure-caption" in paragraph["classes"]:
                paragraph[:] = [_latex("\\bookcaption{"), *paragraph.children, _latex("}")]
        for display in list(self.document.findall(nodes.math_block)):
            # Sphinx ends a paragraph before each display, which would leave an empty line.
            before = display.previous_sibling()
            if isinstance(before, nodes.paragraph):
                display.parent.remove(display)
                before += _latex(f"\n{display.astext()}")
        for label in self.document.findall(nodes.strong):
            if "box-label" in label["classes"]:
                label[:] = [_latex("\\booklabel{"), *label.children, _latex("}")]

    def make_preface(self, front_page: nodes.section) -> None:
        """Sphinx would make a chapter of each heading on the front page."""
        front_page.insert(1, _latex("\\chapter{Preface}"))
        for section in [child for child in front_page if isinstance(child, nodes.section)]:
            title, *content = section.children
            heading = nodes.rubric("", "", *title.children)
            section.replace_self([nodes.target(), heading, *content])


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _define_colours)
    app.connect("doctree-read", _mark_parts)
    app.add_post_transform(Arrange)
