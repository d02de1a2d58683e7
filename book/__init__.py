"""The book's pages, with the code that builds them: `python -m book --help`."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
