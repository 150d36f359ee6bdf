"""A pytest plugin that runs SymPy's own tests with Monic enabled, and reports how many calls each hook answered."""

import monic.sympy
from monic.sympy import _cutoffs, _patching


def cutoff_names():
    return [name for name in vars(_cutoffs) if name.isupper()]


def pytest_addoption(parser):
    parser.addoption("--no-cutoffs", action="store_true", help="send tiny inputs to Monic too")


def pytest_configure(config):
    assert monic.sympy.enable()
    if config.getoption("--no-cutoffs"):
        for name in cutoff_names():
            setattr(_cutoffs, name, 0)


def pytest_terminal_summary(terminalreporter):
    uses = ", ".join(f"{hook.target.__qualname__} {hook.uses}" for hook in _patching.HOOKS)
    terminalreporter.write_line(f"answered by Monic: {uses}")
