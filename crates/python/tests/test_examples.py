"""The examples in the docstrings and the manual."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import monic

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"


def test_docstrings():
    public = {name: getattr(monic, name) for name in monic.__all__} | {"monic": monic}
    names = ["monic", *(module.name for module in pkgutil.iter_modules(monic.__path__, "monic."))]
    results = [doctest.testmod(importlib.import_module(name), extraglobs=public) for name in names]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 0


def test_manual():
    text = MANUAL.read_text(encoding="utf-8").replace("```", "")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, MANUAL.name, None, 0))
    assert result.failed == 0
    assert result.attempted > 0
