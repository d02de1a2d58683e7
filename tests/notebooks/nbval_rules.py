"""A pytest plugin: nbval compares what a cell prints, tables included, and ignores pictures."""

import pytest
from nbval import plugin

from book._tasks.notebooks import lasting_outputs

compare_outputs = plugin.IPyNbCell.compare_outputs


def compare_lasting_outputs(cell, fresh, stored):
    # Plots, explorers and tables are HTML, and each has a text form too, which is compared.
    skipped = (*cell.parent.skip_compare, "text/html")
    fresh, stored = (plugin.coalesce_streams(lasting_outputs(side)) for side in (fresh, stored))
    return compare_outputs(cell, fresh, stored, skipped)


def pytest_configure(config):
    patch = pytest.MonkeyPatch()
    patch.setattr(plugin.IPyNbCell, "compare_outputs", compare_lasting_outputs)
    config.add_cleanup(patch.undo)
    config.option.nbval_sanitize_with = __file__.removesuffix("nbval_rules.py") + "sanitize.cfg"
