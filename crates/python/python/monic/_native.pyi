from collections.abc import Callable, Sequence
from typing import Any, final

__version__: str

@final
class Handle:
    @property
    def kind(self) -> str: ...

def call(
    name: str,
    arguments: Sequence[object],
    timeout: float | None = None,
    number: Callable[..., object] | None = None,
    with_notes: bool = False,
) -> Any: ...
def run(name: str, arguments: Sequence[object], options: Sequence[object], timeout: float | None = None) -> Any: ...
