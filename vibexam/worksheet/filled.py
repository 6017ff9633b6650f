"""What a template has written on its worksheet: all that a replay may read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .blocks import Block
from .dice import Dice
from .grid import Offer
from .problem import Part
from .request import Request
from .tape.notation import Notation
from .tape.quantity import Named, Quantity
from .tape.sizes import sized
from .tape.trace import Tape

# A block, or a function that makes one or several. A function is called only for a draw that is kept.
Content = Block | Callable[[], Block | Sequence[Block]]


@dataclass(frozen=True)
class Wording:
    """Text whose placeholders are still to be filled."""

    text: str
    words: Mapping[str, object]
    origin: str  # file and line


@dataclass(frozen=True)
class Working:
    """A step to be printed."""

    result: Named
    formula: str | None  # in place of the traced one
    origin: str


@dataclass(frozen=True)
class Ask:
    name: str
    weight: float
    prompt: Wording | None = None
    usual: bool = True  # False where only an exam that names it asks for it


@dataclass(frozen=True)
class Slip:
    """A known mistake: the nodes that it gets wrong, and what it gets for them."""

    replaced: Mapping[int, float]
    why: str


@dataclass(frozen=True)
class Indirect:
    """How the question states a quantity that is not itself given."""

    givens: tuple[str, ...]
    sentence: str  # with placeholders; added unless the wording names those givens
    weight: str = ""  # for a mass: the given that the wording may use in its place


class Filled:
    """One attempt at a request, from the template with this id and these symbols. It starts empty."""

    def __init__(self, id: str, symbols: Mapping[str, str], request: Request, attempt: int = 0) -> None:
        self.request = request
        self.exam_dice = Dice(request.seed, request.place, id)
        self.dice = Dice(request.seed, request.place, id, request.student, attempt)
        self.deck_dice = Dice(request.seed, id, request.student)
        self.notation = Notation(symbols) if request.symbolic else Notation(us=request.units == "US")
        self.tape = Tape()
        self.quantities: dict[int, Quantity] = {}  # by node

        # The structure and the data
        self.choices: dict[str, Any] = {}
        self.options: dict[str, Sequence[Any]] = {}  # what each choice could have been
        self.drawn: list[str] = []  # the choices that were left to chance
        self.givens: dict[str, Named] = {}
        self.ways: dict[str, Sequence[tuple[str, ...]]] = {}  # the givens that could state each quantity
        self.indirect: dict[str, Indirect] = {}  # by the name of the step that finds it
        self.settled: set[str] = set()  # givens and steps of a way, which the template need not work again
        self.constants: list[Quantity] = []
        self.oddities: list[str] = []
        self.doubts: list[str] = []  # about pinned values
        self.variants = 1  # how many ways the data could have come out

        # The question, its working and its marks
        self.statement: list[Wording | Content] = []
        self.solution: list[Wording | Working | Content] = []
        self.results: dict[str, Named] = {}
        self.origins: dict[str, str] = {}  # of each result: its file and line
        self.offers: list[Offer] = []  # tables to fill in, for practice
        self.asks: list[Ask] = []
        self.worded: dict[str, Part] = {}  # parts that are not numbers
        self.slips: list[Slip] = []
        self.incidental: list[Slip] = []  # those of a way, which count only where the parts asked show them
        self.moot: set[int] = set()  # nodes that the template meant to work, and so has no mistakes for
        self.routes: list[tuple[int, int]] = []  # a step's node, and another that finds it

        # What `q.unit` and `q.number` have converted for a US paper
        self.us_units: set[str] = set()
        self.us_numbers: set[str] = set()

    def close(self) -> None:
        """The template has finished: trace no more."""
        self.tape.closed = True
        if self.notation.us:
            self.tape.nodes = sized(self.tape.nodes)

    def discard(self) -> None:
        """Empty it for good. The functions in it refer back to it, so it would otherwise linger."""
        vars(self).clear()

    def is_given(self, name: str) -> bool:
        """Whether a result is one that this way of setting the question gives away."""
        return name in self.settled and name in self.givens
