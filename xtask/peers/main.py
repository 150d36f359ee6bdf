"""Races Monic against its peers. Start it with `cargo xtask bench --peers`."""

import argparse
import statistics
import sys
from pathlib import Path

import chart
import scaling
import solvers
from answers import canonical
from inputs import rng
from problems import PROBLEMS

NOTE = """The FLINT wheel is built without its vectorised FFT. A tuned FLINT is up to about six times as fast on large
univariate products, gcds and factoring, and these times are not corrected for that.
msolve and MPSolve are timed as whole processes."""


def best_times(problem, settings):
    """The least time of each system over the runs. It fails if two answers differ."""

    def with_peer(solver):
        return lambda: [solver(problem, case, settings.threads) for case in problem.cases]

    systems = {name: with_peer(solvers.PEERS[name]) for name in problem.peers if name in solvers.PEERS}
    systems |= {
        name: lambda path=path: list(solvers.monic(path, problem, settings.threads)) for name, path in settings.monic
    }
    times, reference = {}, None
    for run in range(settings.runs):
        for name, system in systems.items():
            if run and name in problem.peers and times[name] > 3 * min(times.get(peer, 1e9) for peer in problem.peers):
                continue  # More runs would not make this peer the fastest.
            seconds, answers = zip(*system(), strict=False)
            times[name] = min(sum(seconds), times.get(name, 1e9))
            if run == 0:
                answers = [canonical(problem, answer) for answer in answers]
                reference = reference or (name, answers)
                if answers != reference[1]:
                    raise RuntimeError(f"{name} and {reference[0]} disagree")
    return times


def main():
    parser = argparse.ArgumentParser(prog="cargo xtask bench --peers")
    parser.add_argument("filter")
    parser.add_argument("--monic", nargs=2, action="append", required=True)
    parser.add_argument("--chart", type=Path, required=True)
    parser.add_argument("--scaling", action="store_true")
    for name, default in ("threads", 1), ("seed", 1), ("runs", 3):
        parser.add_argument(f"--{name}", type=int, default=default)
    settings = parser.parse_args()
    sys.set_int_max_str_digits(0)
    chosen = {
        name: build
        for name, build in (scaling.SWEEPS if settings.scaling else PROBLEMS).items()
        if settings.filter.lower() in name.lower()
    }
    if not chosen or min(settings.runs, settings.threads) < 1:
        sys.exit(f"no problem's name contains `{settings.filter}`" if not chosen else "runs and threads start at 1")
    if settings.scaling:
        return scaling.report(chosen, settings)
    backends, ratios, rows, failures = [name for name, _ in settings.monic], {}, [], 0
    for number, (name, build) in enumerate(chosen.items(), 1):
        print(f"[{number}/{len(chosen)}] {name}", file=sys.stderr, flush=True)
        rng.seed(f"{settings.seed} {name}")
        problem = build()
        try:
            times = best_times(problem, settings)
        except (RuntimeError, solvers.subprocess.CalledProcessError) as error:
            failures += 1
            rows.append([name, f"FAILED: {error}"])
            continue
        peer = min((peer for peer in problem.peers if peer in times), key=times.get, default=None)
        if peer is None:
            rows.append([name, f"skipped: {problem.peers[0]} is not installed"])
            continue
        ratios[name] = [times[backend] / times[peer] for backend in backends]
        cells = [
            [f"{1000 * times[backend]:.1f}", f"{ratio:.2f}"]
            for backend, ratio in zip(backends, ratios[name], strict=False)
        ]
        rows.append([name, peer, f"{1000 * times[peer]:.1f}"] + sum(cells, []))
    header = ["Problem", "Fastest peer", "ms"] + [cell for backend in backends for cell in (f"{backend} ms", "Ratio")]
    for cells in [header, ["---"] * 2 + ["--:"] * (len(header) - 2)] + rows:
        print(
            "| " + " | ".join([cells[0].ljust(36), cells[1].ljust(12)] + [cell.rjust(7) for cell in cells[2:]]) + " |"
        )
    print()
    for backend, column in zip(backends, zip(*ratios.values(), strict=False), strict=False):
        print(f"{backend}: geometric mean {statistics.geometric_mean(column):.2f}, worst {max(column):.2f}")
    if ratios:
        settings.chart.write_text(chart.draw(ratios, backends))
        print(f"Chart: {settings.chart}")
    print(NOTE)
    sys.exit(1 if failures else 0)


main()
