"""Checks that each name in the Monic column of docs/sympy.md is public, against the pages that `cargo doc` wrote."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ALIASES = {"Dense": "DensePoly", "Sparse": "SparsePoly", "uni": "univariate", "multi": "multivariate"}
# Rust's own names, and the page's words for domains.
NOT_MONIC = re.compile(r"Iterator::|Hash$|clone$|None$|both$|vec!|K\[")
MEMBER = re.compile(r'id="(?:method|tymethod|variant|associatedconstant|structfield)\.(\w+)')


def public_paths(docs: Path) -> set[tuple[str, ...]]:
    """Every documented item and member, from its crate's short name on."""
    paths = set()
    for page in docs.glob("monic*/**/*.html"):
        crate, *modules = page.relative_to(docs).parent.parts
        item = (crate.removeprefix("monic_"), *modules, *page.stem.split(".")[1:])
        text = page.read_text()
        if "Redirecting to" not in text:
            paths.add(item)
            paths.update((*item, member) for member in MEMBER.findall(text))
    return paths


def spelled_out(span: str) -> list[str]:
    """`a::{b, c}` is two paths, and `a().b()` two names."""
    if group := re.fullmatch(r"(.*)\{(.*)\}", span):
        return [group[1] + name.strip() for name in group[2].split(",")]
    return span.replace("()", "").split(".")


def claims(page: Path) -> Iterator[tuple[int, str]]:
    """The names that the tables give as Monic's, with their lines."""
    header = ""
    for number, line in enumerate(page.read_text().splitlines(), 1):
        if line.startswith("## "):
            header = line
        cells = line.split(" | ")
        if len(cells) != 2 or "differences" in header or "lacks" in header or cells[0] == "| SymPy":
            continue
        spans = re.findall(r"`([^`]+)`", cells[0] + cells[1] if re.match(r"The same[^;]*$", cells[1]) else cells[1])
        for span in spans:
            if not NOT_MONIC.match(span) and not span.startswith("crates/"):
                yield from ((number, name) for name in spelled_out(span) if name not in ("next", "is_ok"))
            elif span.startswith("crates/") and not (page.parent.parent / span).exists():
                yield number, span


def resolved(name: str) -> tuple[str, ...]:
    """The path with the page's short forms written out. An alias has its members on the page of what it stands for."""
    return tuple(ALIASES.get(part, part) for part in name.replace("PrimeField::", "WordResidues::").split("::"))


def main() -> None:
    page = Path(__file__).resolve().parent.parent / "docs/sympy.md"
    paths = public_paths(Path(sys.argv[1]))
    endings = {path[start:] for path in paths for start in range(len(path))}
    listed = list(claims(page))
    missing = [(line, name) for line, name in listed if resolved(name) not in endings]
    for line, name in missing:
        print(f"docs/sympy.md:{line}: `{name}` is not public")
    print(f"docs/sympy.md: {len(listed) - len(missing)} of {len(listed)} names found")
    sys.exit(1 if missing or not listed else 0)


if __name__ == "__main__":
    main()
