"""Turn on the Binder and source buttons if the project has a public address."""

import re
import subprocess
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

logger = logging.getLogger(__name__)

# An https or ssh address on a host that both Binder and the theme know. The part before "@"
# may hold a password, and is dropped.
ADDRESS = re.compile(
    r"(?:\w+://)?(?:[^/]*@)?(?:www\.)?(github\.com|gitlab\.com)(?::\d+(?=/))?[:/]"
    r"([\w.-]+/[\w.-]+?)(?:\.git)?/?",
    re.IGNORECASE,
)


def web_address(remote: str) -> str:
    """The page of a git remote, or "" if it has none that we know."""
    match = ADDRESS.fullmatch(remote.strip())
    return f"https://{match[1].lower()}/{match[2]}" if match else ""


def _git_remote(project: Path) -> str:
    # Without this test, an unpacked archive would borrow the remote of a repository around it.
    if not (project / ".git").exists():
        return ""
    command = ["git", "config", "--get", "remote.origin.url"]
    try:
        return subprocess.run(command, cwd=project, capture_output=True, text=True).stdout
    except FileNotFoundError:
        return ""


def _configure_buttons(app: Sphinx, config: Config) -> None:
    options = config.html_theme_options
    setting = options["repository_url"]
    address = web_address(setting or _git_remote(Path(app.srcdir)))
    if setting and not address:
        logger.warning("repository.url must be like https://github.com/you/book, or on gitlab.com")
    options["repository_url"] = address
    if address:
        options["repository_branch"] = options["repository_branch"] or "HEAD"
        options["use_repository_button"] = options["use_source_button"] = True
        options["launch_buttons"]["binderhub_url"] = "https://mybinder.org"


def _launch_chapters_only(app: Sphinx, doctree: object) -> None:
    """The theme offers to launch any page with a kernel, the front page included."""
    if Path(app.env.doc2path(app.env.docname)).suffix != ".ipynb":
        app.env.metadata[app.env.docname].pop("kernelspec", None)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _configure_buttons)
    app.connect("doctree-read", _launch_chapters_only)
