"""Monic knows a variable by its name alone. This keeps SymPy's symbols, so that they return with their assumptions."""

from typing import Any

from monic.errors import GeneratorsError


class Names(dict[str, Any]):
    """The SymPy symbol or undefined function that each name stands for."""

    def note(self, name: str, meaning: Any) -> None:
        """Record a name's meaning, which must be its only one."""
        if self.setdefault(name, meaning) != meaning:
            raise GeneratorsError(f"two different SymPy symbols have the name {name}")

    def include(self, other: "Names") -> None:
        """Record all the names of an operand."""
        for name, meaning in other.items():
            self.note(name, meaning)

    def worth_storing(self) -> dict[str, Any]:
        """Those that a name alone would not bring back. A pickle without any needs no SymPy."""
        if not self:
            return {}
        from sympy import Symbol

        return {name: meaning for name, meaning in self.items() if meaning != Symbol(name)}
