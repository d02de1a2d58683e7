"""Rebuild each `plots.table` as a Sphinx table: its links are then checked, and it prints."""

import re
from typing import Any
from urllib.parse import unquote, urlsplit

from bs4 import Tag
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from book._ext.outputs import rich_outputs, select


class Tables(SphinxTransform):
    default_priority = 430

    def apply(self, **kwargs: Any) -> None:
        for bundle, forms in rich_outputs(self.document):
            if table := select(forms, ".rescale-table table"):
                head, *body = [self.row(row) for row in table.select("tr")]
                group = nodes.tgroup(cols=len(head))
                group += [nodes.colspec(colwidth=1) for _ in head.children]
                group += [nodes.thead("", head), nodes.tbody("", *body)]
                bundle.replace_self(nodes.table("", group, classes=["colwidths-auto"]))

    def row(self, row: Tag) -> nodes.row:
        entries = []
        for cell in row.select("th, td"):
            content = _with_maths(cell.get_text())
            if cell.a:
                content = [self.link(str(cell.a["href"]), content)]
            side = "text-right" if "right" in str(cell["style"]) else "text-left"
            entries.append(nodes.entry("", nodes.paragraph("", "", *content), classes=[side]))
        return nodes.row("", *entries)

    def link(self, target: str, content: list[nodes.Node]) -> nodes.Element:
        """The node that MyST makes of a Markdown link."""
        if urlsplit(target).scheme:
            return nodes.reference("", "", *content, refuri=target)
        path, _, fragment = unquote(target).partition("#")
        text = nodes.inline("", "", *content)
        if path.endswith(".py"):
            return addnodes.download_reference("", "", text, reftarget=path)
        page = self.env.path2doc(self.env.relfn2path(path)[1]) if path else self.env.docname
        return addnodes.pending_xref(
            "",
            text,
            refdomain="doc",
            reftype="myst",
            refdoc=self.env.docname,
            reftarget=page or path,
            reftargetid=fragment or None,
            refexplicit=True,
        )


def _with_maths(text: str) -> list[nodes.Node]:
    pieces = re.split(r"\$([^$]+)\$", text)
    return [nodes.math(s, s) if i % 2 else nodes.Text(s) for i, s in enumerate(pieces)]


def setup(app: Sphinx) -> None:
    app.add_transform(Tables)
