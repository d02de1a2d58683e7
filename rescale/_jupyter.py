"""A Jupyter server extension: an explorer is saved as its picture.

Jupyter would save a reference to the live widget, which reopens as "model not found" once the
kernel has gone. jupyter-server.json turns this on wherever the package is installed. Extensions
load in order of name, so this one follows Jupytext's, which replaces the contents manager.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def save_explorers_as_pictures(model: dict[str, Any], **_: Any) -> None:
    """Jupyter's hook before a save. Every other output and file is left as it is."""
    if model.get("type") != "notebook":
        return
    for cell in model.get("content", {}).get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            # A notebook may hold a text as a list of its lines.
            if "".join(data.get("text/html", "")).startswith('<figure class="rescale-explorer"'):
                data.pop(WIDGET_VIEW, None)


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(save_explorers_as_pictures)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
