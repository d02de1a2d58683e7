"""Run the benchmarks, print their sections and write book/measurements.md.

A benchmark is a module in this folder whose `report()` returns a Markdown section. Name some on
the command line to measure only those again; the page keeps its other sections.
"""

import argparse
import importlib
import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PAGE = ROOT / "book" / "measurements.md"
NAMES = sorted({path.stem for path in HERE.glob("[!_]*.py")} - {"conftest", "run"})


def processor():
    info = Path("/proc/cpuinfo")
    found = info.exists() and re.search(r"model name\s*: (.+)", info.read_text(encoding="utf-8"))
    return found[1] if found else platform.processor() or platform.machine()


def introduction():
    versions = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "matplotlib"))
    return f"""# Measurements

`make bench` measures everything on this page and rewrites it. Things that are compared are timed
side by side in one run, so their ratios travel to other machines better than their seconds do.
Unless a section says otherwise, times are processor times, with one thread for linear algebra.

The machine: {processor()}, {os.cpu_count()} cores, {platform.system()}.
The software: Python {platform.python_version()}, {versions}.
"""


def stored_sections():
    text = PAGE.read_text(encoding="utf-8") if PAGE.exists() else ""
    parts = re.split(r"^<!-- benchmark: (\w+) -->$", text, flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(NAMES)} (default: all)")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"no benchmark named {', '.join(unknown)}; choose from {', '.join(NAMES)}")
    # numpy reads these when it is first imported.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    sys.path.insert(1, str(ROOT))
    sys.stdout.reconfigure(errors="replace")
    for name in names:
        section = importlib.import_module(name).report()
        print(section, flush=True)
        # The page is written each time, so that a later failure loses nothing.
        sections = stored_sections() | {name: section}
        body = [
            f"<!-- benchmark: {n} -->\n\n{sections[n].strip()}\n" for n in NAMES if n in sections
        ]
        PAGE.write_text("\n".join([introduction(), *body]), encoding="utf-8")
    print(f"Wrote {PAGE.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
