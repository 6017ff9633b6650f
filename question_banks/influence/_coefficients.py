"""A matrix of coefficients built a column at a time, as it is by hand."""

from collections.abc import Callable, Sequence

from vibexam.kit import Quantity, Worksheet

MOST_STATIONS = 6  # a larger matrix would not fit across the page
Entry = Callable[[int, int], float]


def stations(q: Worksheet, usual: Sequence[int], **lists: int) -> int:
    """How many rows the matrix has."""
    n = q.count("n", usual, least=2, **lists)
    q.require(n <= MOST_STATIONS, f"the matrix can have at most {MOST_STATIONS} rows")
    return n


def square(n: int, entry: Entry) -> list[list[float]]:
    """The n by n matrix of entry(i, j)."""
    return [[entry(i, j) for j in range(n)] for i in range(n)]


def by_columns(
    q: Worksheet, n: int, letter: str, unit: str, explain: Callable[[int], None], entry: Entry
) -> list[list[float]]:
    """Each column is explained, then worked from its diagonal down. The rest follows by reciprocity."""
    found = {}
    for j in range(n):
        explain(j)
        for i in range(j, n):
            name = f"{letter}_{i + 1}{j + 1}"
            found[i, j] = found[j, i] = q.step(name, entry(i, j), unit)
        if j:
            pairs = [f"${letter}_{{{i + 1}{j + 1}}} = {letter}_{{{j + 1}{i + 1}}}$" for i in range(j)]
            q.note(f"Maxwell's reciprocal theorem gives the rest of this column: {', '.join(pairs)}.")
    return square(n, lambda i, j: found[i, j])


def ask_flexibility(q: Worksheet, columns: list[list[float]], unit: str) -> list[list[Quantity]]:
    """Gather the columns into the matrix, and ask for it."""
    q.heading("The columns together")
    a = q.step("a", columns, unit, "matrix of flexibility influence coefficients", symbol="a")
    q.ask(a, marks=2 * len(a))
    q.mistake(
        a,
        square(len(a), lambda i, j: a[i][j] if i == j else 0),
        "A force at one place deflects the others too, so the entries off the diagonal are not zero.",
    )
    return a


def ask_deflection(q: Worksheet, a: list[list[Quantity]], F: list[Quantity], noun: str, way: str) -> None:
    """The last station's deflection under a force at every station."""
    n = len(a)
    q.note("The system is linear, so add the deflections due to the forces {F=}.")
    total = sum(each * force for each, force in zip(a[-1], F, strict=True))
    y = q.step("y", total, "mm", f"deflection of {noun} {n}", symbol=f"y_{n}")
    numbers = f"{', '.join(map(str, range(1, n)))} and {n}"
    places = "on masses" if noun == "mass" else f"at {noun}s"
    q.ask(
        y,
        marks=2,
        prompt=f"The static forces {{F=}} now act {way} {places} {numbers} respectively. "
        f"Find $y_{n}$, the deflection of {noun} {n} under all of them together.",
    )
    q.mistake(y, a[-1][-1] * F[-1], f"Every force deflects {noun} {n}, not just the one that acts on it.")
