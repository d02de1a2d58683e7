"""The Sphinx extension that turns plain-Markdown notebooks into the book's pages."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from book._ext import anchors, boxes, cache, maths, outputs, pages, source, tables


def setup(app: Sphinx) -> ExtensionMetadata:
    for module in (anchors, boxes, cache, maths, outputs, pages, source, tables):
        module.setup(app)
    # Jupyter Book sets this for sphinx-comments, which _config.yml leaves out.
    app.add_config_value("comments_config", {}, "")
    return {"parallel_read_safe": True, "parallel_write_safe": True}
