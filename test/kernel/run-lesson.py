"""Runs a notebook through nbclient in the working folder, validates it before and after, and prints it."""

import sys

import nbformat
from nbclient import NotebookClient

notebook = nbformat.read(sys.argv[1], as_version=nbformat.NO_CONVERT)
nbformat.validate(notebook)
NotebookClient(notebook, timeout=90).execute()
nbformat.validate(notebook)
print(nbformat.writes(notebook, ensure_ascii=True))
