"""One module for each family of commands in `python -m book`."""
