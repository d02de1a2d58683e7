"""Keep executed notebooks between builds, but only while the code behind them is unchanged.

MyST-NB's cache looks at a notebook's own cells. The name of its folder covers the rest.
"""

import hashlib
import shutil
from importlib import metadata
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config

import rescale


def fingerprint(package: Path) -> str:
    """A digest of the package's files and of the libraries that compute and draw."""
    digest = hashlib.sha256()
    for library in ("numpy", "scipy", "matplotlib"):
        digest.update(metadata.version(library).encode())
    for path in sorted(package.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.relative_to(package).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:16]


def current_folder(build: Path) -> Path:
    """The cache for the package as it is now. Caches for its earlier states are removed."""
    folder = build / ".jupyter_cache" / fingerprint(Path(rescale.__file__).parent)
    for other in folder.parent.glob("*"):
        if other != folder:
            shutil.rmtree(other, ignore_errors=True)
    return folder


def _choose_folder(app: Sphinx, config: Config) -> None:
    if config.nb_execution_mode == "cache" and not config.nb_execution_cache_path:
        config.nb_execution_cache_path = str(current_folder(Path(app.outdir).parent))


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _choose_folder)
