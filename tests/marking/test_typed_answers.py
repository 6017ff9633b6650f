"""What students type, and the verdict that each kind earns."""

from math import pi

import pytest

from vibexam.exams.paper import Rules
from vibexam.marking.judging.judge import mark_problem, read_values
from vibexam.markup import plain
from vibexam.worksheet.acceptance import accepts
from vibexam.worksheet.problem import Mistake, Option, Part, Problem


def numeric(values, unit="", shape=(), tolerances=None, **more):
    values = tuple(map(float, values)) if shape else (float(values),)
    kind = ("expression" if more.get("powers") else "number", "vector", "matrix")[len(shape)]
    tolerances = tolerances or tuple(0.01 * (abs(v) or max(map(abs, values))) for v in values)
    return Part("x", kind, "", 4, unit=unit, shape=shape, values=values, tolerances=tolerances, **more)


def choice(texts, right, **more):
    options = tuple(
        Option(text, letter in right, f"Why {letter}.") for letter, text in zip("ABCD", texts, strict=False)
    )
    return Part("x", "choice", "", 4, options=options, **more)


def problem(part):
    symbols = (*part.powers, "g") if part.powers else ()
    return Problem("t", "T", "topic", 1, (part,), symbols=symbols)


def mark(part, typed, **rules):
    return mark_problem(problem(part), [typed], Rules(**rules))[0]


OMEGA = numeric(20, "rad/s")
LENGTH = numeric(12, "mm")
ANGLE = numeric(39.29, "deg")
STIFFNESS = numeric(16000, "N/m")
ZERO = numeric(0, "mm", tolerances=(0.05,))
MODE = numeric([1, 1.8, 2.25], shape=(3,), mode=True)
MODES = numeric([1, 1.618, 1, -0.618], shape=(2, 2), mode=True)
VECTOR = numeric([2, -3, 5], "mm", (3,))
MATRIX = numeric([1, 1, 1, 4], shape=(2, 2))
FLEXIBILITY = numeric([1e-4, 1e-4, 1e-4, 4e-4], "m/N", (2, 2))
SPARSE = numeric([2, 0, 0, 3], "kg", (2, 2))
ROOT = numeric(0.393, powers={"k": 0.5, "m": -0.5}, factor=r"\sqrt{k/m}")
BEAM = numeric(3, powers={"EI": 1, "L": -3}, factor="EI/L^3")
SAG = numeric(1 / 3, powers={"L": 3, "EI": -1}, factor="L^3/EI")
TWIST = numeric(2, powers={"k_t": 0.5, "J": -0.5}, factor=r"\sqrt{k_t/J}")
GREEK = numeric(2, powers={"rho": 1, "mu": -1 / 3}, factor=r"\rho/\mu^{1/3}")
MASSES = numeric(2, powers={"m": 1, "M": -1}, factor="m/M")
PER_K = numeric([1, 1, 1, 1.5], shape=(2, 2), powers={"k": -1}, factor="1/k")
TIMES_K = numeric([2, -1, -1, 1], shape=(2, 2), powers={"k": 1}, factor="k")
WORDS = ["It rises", "It falls, then rises", "It is $2\\zeta$", "None of these"]
ONE = choice(WORDS, "B")
SEVERAL = choice(WORDS, "AC", select_all=True)
VALUED = Part(
    "x", "choice", "", 4, unit="rad/s", values=(20.0,), tolerances=(0.2,),
    options=(
        Option("3.18 rad/s", False, "Hz for rad/s.", 3.18),
        Option("20.0 rad/s", True, "", 20.0),
        Option("28.3 rad/s", False, "", 28.3),
    ),
)  # fmt: skip


def table(*rows):
    """Each row is a part and what is typed for it, separated by two spaces."""
    cases = [(part, typed) for part, *texts in rows for text in texts for typed in text.split("  ")]
    return pytest.mark.parametrize(("part", "typed"), cases, ids=[ascii(typed[:30]) for _, typed in cases])


@table(
    (OMEGA, "20  20.0 rad/s  20 rad/sec  ωn = 20  2e1  2×10^1"),
    (OMEGA, "2*10^1  sqrt(400)  3.183 Hz  3.183 cps  191 rpm"),
    (OMEGA, "≈ 20  ~20  =20  wn=20rad/s  ω_n = sqrt(k/m) = 20 rad/s"),
    (OMEGA, "20.  +20  2 x 10^1  2X10**1  2.0E+01"),
    (OMEGA, "２０  २०  ٢٠٫٠  ೨೦  20\u00a0rad/s  \u200b20  20 rad/s."),
    (OMEGA, "\"20\"  √400  root 400  40/2  2·10¹  2 e 1"),
    (OMEGA, "20 rad s^-1  20 rad·s⁻¹  20/s  20 1/s"),
    (OMEGA, "20 (rad/s)  20 [rad/s]  20 radians per second  20 RAD/S"),
    (OMEGA, "20 r/s  20r/sec  20 R/S  20 r/s (3.18 Hz)  20 (underdamped)  20 rad/s (natural frequency)"),
    (numeric(3.183, "Hz"), "3.183 r/s"),
    (numeric(191, "rpm"), "20 r/s"),
    (MODE, "[1, 1.8, 2.25] (first mode)"),
    (ROOT, "0.393 sqrt(k/m) r/s  0.393 sqrt(k/m) (fundamental)"),
    (OMEGA, "191 r.p.m.  191 rev/min  191 r/min  3.183 c/s"),
    (OMEGA, "3.183 hz  3.183 cycles/sec  2π(3.183)  2*pi*3.183"),
    (OMEGA, "Ans: 20  the answer is 20  about 20  approx. 20  20 rad/s (approx)  wn: 20  ω₁ ≈ 20  20,0"),
    (OMEGA, "20 rad/s (3.18 Hz)  20 rad/s = 3.18 Hz  3.18 Hz or 20 rad/s  w = sqrt(4000/10)\n= 20"),
    (OMEGA, r"$\omega_n = 20$  \sqrt{400}  \frac{40}{2}  2\times10^{1}\ \mathrm{rad/s}"),
    (numeric(40, "N s/m"), "40 Ns/m  40 N-s/m  40 kg/s  0.04 kN.s/m"),
    (numeric(40, "N s/m"), "40 N/(m/s)  40 N/m/s  40 N·s/m  40 N-sec/m"),
    (LENGTH, "0.012 m  1.2 cm  12000 µm  12000 um  12000 microns"),
    (LENGTH, "12mm  12 MM  x = 12  1.2e-2m  12 millimetres"),
    (numeric(2.5, "mm"), "2.5E-3 m  2.5×10⁻³ m  2.5 x 10^-3 m  2.5*10^(-3) m  2.5x10-3 m"),
    (numeric(2.5, "mm"), "2½  2,5  2·5  2.5e^-3 m"),
    (numeric(1e-3), "10⁻³  10^-3  1/1000  0,001"),
    (numeric(2 * pi, "s"), "2π  2pi  2 PI s  2π s  2pi sec"),
    (numeric(1 / (2 * pi), "Hz"), "1/2π  1/(2pi) Hz  1 rad/s"),
    (numeric(1 / 3, "m/N"), "1/3 m/N  ⅓  (1/3) m/N  333 mm/N"),
    (numeric(2, "kg m^2"), "2 kg m2  2 kgm²  2 kg-m^2  2 N m s^2"),
    (numeric(400, "rad^2/s^2"), "400 (rad/s)^2  400 s^-2  20²"),
    (ZERO, "0  0 mm  -0  0.0  zero  0.04"),
    (numeric(3.18), "3,18"),
    (STIFFNESS, "16,000  16 000  16 kN/m  16 N/mm  16'000"),
    (STIFFNESS, "16,000.0  16.000,0  16\u202f000 N/m  16 KN/M"),
    (numeric(120000, "N/m"), "1,20,000  120,000"),
    (numeric(-0.35), "−0.35  '-0.35  –.35  - 0.35  -0,35  (-0.35)"),
    (ANGLE, "39.29  39.29°  39.29 deg  0.686 rad  39.29º  φ = 39.29 degrees"),
    (numeric(0.15), ".15  15%  3/20  15 %  ζ=0.15  15 percent"),
    (numeric(15, "%"), "15  15%"),
    (ONE, "b  (B)  B)  option B  B.  [b]  Ans: B  Ｂ  'B  It falls, then rises  it falls, then rises."),
    (ONE, "B) It falls, then rises  B. It falls, then rises  (b) it falls, then rises"),
    (SEVERAL, "AC  a, c  C;A;  A and C"),
    (SEVERAL, "(a) & (c)  It rises, It is 2ζ  It is 2ζ;It rises;  A) It rises, C) It is 2ζ"),
    (choice(["Mass", "Stiffness", "Both A and B"], "C"), "Both A and B"),
    (MODE, "4 mm, 7.2 mm, 9 mm"),
    (OMEGA, "w^2 = 400 => w = 20  ∴ ω = 20"),
    (choice(["True", "False"], "B"), "false  F  b"),
    (choice(["$m$", "$M$", "N/A"], "B"), "M"),
    (choice(["$m$", "$M$", "N/A"], "C"), "N/A"),
    (VALUED, "B  20  20.0 rad/s  3.183 Hz  B (20 rad/s)  b 20"),
    (MODE, "1, 1.8, 2.25  [1 1.8 2.25]  1:1.8:2.25  1; 1,8; 2,25  0.445, 0.802, 1  -1, -1.8, -2.25"),
    (MODE, "1,1.8,2.25  (1, 1.8, 2.25)  {1; 1.8; 2.25}  <1 1.8 2.25>"),
    (MODE, "1\n1.8\n2.25  1\t1.8\t2.25  1 1,8 2,25"),
    (MODE, "[1 1.8 2.25]'  [1, 1.8, 2.25]^T  {1 1.8 2.25}ᵀ"),
    (MODE, "(1 1.8 2.25)T  [[1],[1.8],[2.25]]  1, 9/5, 9/4"),
    (MODE, "X = [1, 1.8, 2.25]  x1=1, x2=1.8, x3=2.25  x1=1 x2=1.8 x3=2.25  x1:x2:x3 = 1 : 1.8 : 2.25"),
    (MODE, r"1, 1.8 and 2.25  1, 1,8, 2,25"),
    (MODE, r"\begin{bmatrix}1\\1.8\\2.25\end{bmatrix}  mode 1: 1, 1.8, 2.25"),
    (MODES, "1 1.618; -1.618 1  (1, 1.618), (1, -0.618)"),
    (MODES, "mode 1: 1, 1.618; mode 2: 1, -0.618  [1 1; 1.618 -0.618]'"),
    (VECTOR, "2 -3 5  2, -3, 5 mm  [2 -3 5] mm"),
    (VECTOR, "2 mm, -3 mm, 5 mm  2mm -3mm 5mm  0.2 cm, -3 mm, 0.005 m"),
    (VECTOR, "0.002, -0.003, 0.005 m  [2 -3 5]*1e-3 m  [2, -3, 5] x 10^-3 m"),
    (VECTOR, "-[-2 3 -5]  [2 -3 5] (mm)  [2 -3 5][mm]"),
    (OMEGA, "w = 20  ~20  w ~= 20  => 20  19.99 ~ 20  sqrt(400) ~ 20  1a = 20  3.183 Hz = 20 rad/s  w -> 20"),
    (OMEGA, "3.183 = 20 rad/s  r < 1 so w = 20  not damped, so wn = 20  max = 20  25 - 5 = 20"),
    (LENGTH, "0.4724 in  0.4724 in.  0.4724 inches  0.03937 ft  472.4 mils  12 (in phase)"),
    (STIFFNESS, "91.36 lb/in  91.36 lbf/in  91.36 lb/in.  1096 lbs/ft  1.096 kip/ft  91.36 pounds per inch"),
    (numeric(10, "kg"), "22.05 lb  22.05 lbm  0.6852 slug  0.0571 lb s^2/in  0.0571 lb-s²/in"),
    (numeric(100, "N"), "22.48 lb  22.48 lbf  22.48 pounds-force  359.7 oz"),
    (numeric(200, "GPa"), "29e6 psi  29000 ksi  29 Mpsi  29e6 lb/in^2"),
    (numeric(2, "kg m^2"), "47.46 lb ft^2  17.7 lb in s^2  17.7 in-lb-s^2  1.475 slug ft2"),
    (numeric(1, "kW"), "1.341 hp  737.6 ft lb/s"),
    (numeric(4.905, "m/s^2"), "0.5 g  193.1 in/s^2  16.09 ft/sec2"),
    (numeric(0.5, "gn"), "0.5  0.5 g  4.905 m/s^2"),
    (LENGTH, "0.012 = 12 mm  0.012 m = 12"),
    (MATRIX, "1 1; 1 4  [[1,1],[1,4]]  1 1\n1 4  1, 1, 1, 4"),
    (MATRIX, "[1 1][1 4]  ((1,1),(1,4))  {{1,1},{1,4}}  |1 1|\n|1 4|"),
    (MATRIX, "a11=1, a12=1, a21=1, a22=4  [A] = [1 1; 1 4]  [1,1;1,4]  [1 1;\r\n1 4];  [[1 1]\n [1 4]]"),
    (FLEXIBILITY, "1e-4*[1 1; 1 4]  10^-4 [1 1; 1 4] m/N  [1 1; 1 4]/10000"),
    (FLEXIBILITY, "(1/10000)[1 1; 1 4]  [.1 .1; .1 .4] mm/N"),
    (FLEXIBILITY, "1 x 10^-4 1 x 10^-4; 1 x 10^-4 4 x 10^-4  1e-4 1e-4; 1e-4 4e-4  [1 1; 1 4]e-4"),
    (ROOT, "0.393*sqrt(k/m)  0.393√(k/m)  0.393 (k/m)^0.5"),
    (ROOT, "sqrt(0.155 k/m)  0.393 (k/m)^1/2  0,393 SQRT(K/M)"),
    (ROOT, r"w1 = 0.393 sqrt(k/m) rad/s  0.393\sqrt{\frac{k}{m}}  √(k/6.47m)"),
    (ROOT, r"0.393 x √k/√m  2.47/2π √(k/m)"),
    (BEAM, "3EI/L^3  3*E*I/L**3  3 E I / L³  3EI/l^3"),
    (BEAM, "3ei/l^3  k = 3IE/(L*L*L)  3EIL^-3  2EI/L^3 + EI/L^3"),
    (SAG, "L^3/3EI  L^3/(3*E*I)  1/3 L^3/EI  L³/3 E I  (1/3)(L^3/EI)  0.333L^3/(EI)"),
    (TWIST, "2 sqrt(k_t/J)  2√(kt/J)  2 sqrt(K_T/j)  2 sqrt(k_{t}/J)  2√(kₜ/J)"),
    (GREEK, "2 rho/mu^(1/3)  2ρ/μ^(1/3)  2ρ µ^-0.333"),
    (MASSES, "2m/M"),
    (PER_K, "1 1; 1 1.5  (1/k)[1 1; 1 1.5]  1/k * [[1,1],[1,1.5]]"),
    (PER_K, "1/k 1/k; 1/k 3/2k  [2 2; 2 3]/2k  1/2k [2 2; 2 3]"),
    (TIMES_K, "2k -k; -k k  k[2 -1; -1 1]  [2 -1; -1 1]k"),
    (TIMES_K, "k + k, -k; -k, k  2 k, -k; -k, k  (2k -k; -k k)"),
)  # fmt: skip
def test_correct(part, typed):
    got = mark(part, typed)
    assert (got.verdict, got.marks, got.doubt) == ("correct", 4, "")
    assert got.reading


@table(
    (OMEGA, "-20  20 kg  20 Hz  3.183  21  19.7  20 rpm  25 rad  0"),
    (LENGTH, "0.012  0.05 m  12 m"),
    (numeric(4e-9, "m"), "0"),
    (ZERO, "1 mm  0.001 m"),
    (ONE, "BD  a  None of these"),
    (SEVERAL, "A  ABC  BD"),
    (VALUED, "3.18  28.3 rad/s"),
    (MODE, "0, 0, 0"),
    (SPARSE, "0 0; 0 0  5 0; 0 7"),
    (ROOT, "0.393 sqrt(m/k)  0.393  0.393 k/m  0.5 sqrt(k/m)  0.393 sqrt(k/g)  0.393 sqrt(k/m) + 1  0"),
    (BEAM, "3E/L^3  3EI/L^2"),
    (MASSES, "2M/m"),
    (PER_K, "k k; k 1.5k"),
)
def test_wrong(part, typed):
    got = mark(part, typed)
    assert (got.verdict, got.marks, got.doubt) == ("wrong", 0, "")


@table(
    (OMEGA, "nan  inf  1/0  9^9^9^9  20 or 3.18  #NAME?"),
    (OMEGA, "open('x','w')  __import__('os')  #N/A  1e999  sqrt(-1)"),
    (OMEGA, "(" * 5000, "(" * 13 + "20" + ")" * 13, "1" * 500),
    (OMEGA, "20 3.18  20, 3.18  20 furlongs  20 ± 1  20/  <20>"),
    (OMEGA, "wn = 20, f = 3.18  20 rad/s or 20 Hz  20 rad/s (5 Hz)  1.2.3  twenty"),
    (OMEGA, "20 in rad/s  20 (in Hz)  20 (thousand)  20 (negative)  20 (mode 2)  (underdamped)"),
    (OMEGA, "20+-2  22+-2  20 +/- 1  18-+2  +-20  c >= 20  c != 20  w <= 20  w =< 20  w =/= 20  w ≠ 20"),
    (OMEGA, "10~20  2~20 rad/s  10 -> 20  10 = 20  10 rad/s = 20 rad/s  7 = 20 rad/s  10 or = 20  10 to ~20"),
    (OMEGA, "not = 20  at least: 20  less than = 20  w is not = 20  between = 20"),
    (MODE, "1, 1.8+-0.1, 2.25"),
    (LENGTH, "12 (yards)  12 (in inches)"),
    (OMEGA, ">20  1e308 kHz  20)  20 ()"),
    (MODE, "1, 1.8  1, 1.8, 2.25, 3  1, x, 2.25  1"),
    (MATRIX, "1 1; 4  1 1 1; 4"),
    (ROOT, "0.393 sqrt(q/m)  sqrt(k/m"),
    (ONE, "E  2  It  A) It falls, then rises  B or D"),
    (VALUED, "50  A) 20 rad/s"),
)  # fmt: skip
def test_unreadable_goes_to_review(part, typed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    got = mark(part, typed, negative=0.25)
    assert (got.verdict, got.marks) == ("unreadable", 0)
    assert got.doubt
    assert read_values(problem(part), part, typed) is None
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("part", [OMEGA, ONE, MATRIX, ROOT])
@pytest.mark.parametrize(
    "typed", ["", "   ", "-", "'-", "—", "\n", "\u200b", "N/A", "na", "?", "not attempted"]
)
def test_blank(part, typed):
    got = mark(part, typed, negative=0.25)
    assert (got.verdict, got.marks, got.doubt) == ("blank", 0, "")


@table(
    (numeric(16, "N/m"), "16,000"),
    (STIFFNESS, "16.000  0.016 mn/m/1  16000-16100"),
    (OMEGA, "20 = 3.18  20 rads  20 (3.18)  20(2)  2*10e1"),
    (LENGTH, "0.012 mts  1.2^-2 m  1.2e10^-2 m  1.2 exp(-2) m"),
    (STIFFNESS, "1.6x104"),
    (ANGLE, "-320.7"),
    (OMEGA, "20 rad  20 radians  3.183 r/s  25 (underdamped)"),
    (numeric(3.183, "Hz"), "20 r/s  3.183 cycles"),
    (numeric(40, "N s/m"), "40 N/m  40 Ns"),
    (numeric(16, "kN/m"), "16 kN"),
    (numeric([1, 1.618], shape=(2,), mode=True), "1,618"),
    (ROOT, "0.393√k/m  0.0625 sqrt(k/m) Hz"),
    (SAG, "L^3/3*E*I"),
    (MODES, "1 1; 1.618 -0.618"),
    (MODE, "x3=2.25, x2=1.8, x1=1"),
    (FLEXIBILITY, "1 1; 1 4 x 10^-4"),
    (choice(["$b$", "$a$"], "A"), "b"),
)
def test_a_person_sees_what_may_have_been_misread(part, typed):
    got = mark(part, typed)
    assert got.marks < 4
    assert got.doubt


def test_a_piece_of_the_right_unit_is_still_wrong():
    assert mark(OMEGA, "20 rad").verdict == "wrong"


@pytest.mark.parametrize(
    ("part", "typed", "word"),
    [(OMEGA, "2e1 furlongs", "furlongs"), (OMEGA, "2pi rad per jiffy", "jiffy"), (ROOT, "2 √(km/q)", "q")],
)
def test_an_unknown_word_is_named(part, typed, word):
    got = mark(part, typed)
    assert f"'{word}'" in got.doubt and f"'{word}'" in plain(got.note)


def test_the_decimal_mark_settles_three_digits_after_a_comma():
    assert mark(numeric(16, "N/m"), "16,000").reading == "16000 N/m"
    assert mark(numeric(16, "N/m"), "16,000", decimal_mark=",").verdict == "correct"
    assert mark(STIFFNESS, "16.000", decimal_mark=",").verdict == "correct"
    assert mark(numeric(3.183), "3.183", decimal_mark=",").verdict == "correct"
    got = mark(STIFFNESS, "16,000", decimal_mark=",")
    assert got.verdict == "wrong"
    assert got.doubt


@pytest.mark.parametrize(
    ("part", "typed", "words"),
    [
        (OMEGA, "20 Hz", "2π"),
        (OMEGA, "3.183", "2π"),
        (numeric(3.183, "Hz"), "20", "2π"),
        (ROOT, "0.0625 sqrt(k/m)", "2π"),
        (OMEGA, "20 kg", "dimension"),
        (OMEGA, "-20", "sign"),
        (OMEGA, "2000", "power of ten"),
        (LENGTH, "0.012", "right in metres"),
        (LENGTH, "12 m", "right in mm, but not in m"),
        (numeric(191, "rpm"), "20", "right in rad/s"),
        (numeric(15, "%"), "0.15", "fraction"),
        (ANGLE, "0.686", "radians"),
        (numeric(0.686, "rad"), "39.3", "Degrees"),
        (ROOT, "0.393", "symbols are missing"),
        (MATRIX, "10 10; 10 40", "power of ten"),
    ],
)
def test_named_mistakes(part, typed, words):
    got = mark(part, typed)
    assert got.verdict == "wrong"
    assert words in plain(got.mistake)
    assert got.mistake in got.note
    credited = mark(part, typed, mistake_credit=0.25)
    assert (credited.verdict, credited.marks) == ("partial", 1)


@pytest.mark.parametrize(
    ("typed", "why"), [("403", "Root."), ("410", ""), ("0.0502", "Upside down."), ("0.1", "")]
)
def test_a_far_mistake_is_matched_by_relative_tolerance(typed, why):
    part = numeric(20, "rad/s", mistakes=(Mistake("Root.", (400.0,)), Mistake("Upside down.", (0.05,))))
    assert mark(part, typed).mistake == why


def test_a_key_near_zero_does_not_widen_a_mistake():
    part = numeric(0.06, "mm", tolerances=(0.05,), mistakes=(Mistake("Wrong mass.", (5.0,)),))
    assert [mark(part, typed).mistake for typed in ("5.04", "7")] == ["Wrong mass.", ""]


def test_a_wrong_number_in_a_wrong_unit_earns_no_credit():
    got = mark(OMEGA, "7 kg", mistake_credit=0.5)
    assert (got.verdict, got.mistake) == ("wrong", "")
    assert "dimension" in got.note


@pytest.mark.parametrize(
    ("part", "typed", "marks"),
    [
        (MATRIX, "1 1; 1 5", 3),
        (SPARSE, "2 0; 0 9", 2),
        *((MODE, shape, 2) for shape in ("1, 1.8, -2.25", "1, 1.8, 2.5", "0, 1.8, 2.25")),
        (MODES, "2 3.236; 1 1", 2),
        (TIMES_K, "2k -k; -k k^2", 3),
    ],
)
def test_some_right_is_partial(part, typed, marks):
    got = mark(part, typed)
    assert (got.verdict, got.marks) == ("partial", marks)


def test_edges_are_inside_after_conversion():
    part = numeric(0.3, "mm", tolerances=(0.003,))
    assert {mark(part, typed).verdict for typed in ("0.303", "0.297", "0.000303 m", "297 um")} == {"correct"}
    assert {mark(part, typed).verdict for typed in ("0.3030001", "0.2969999")} == {"wrong"}


def test_a_mode_shape_needs_one_scale_for_all_entries():
    assert accepts(MODE, [-1.01, -1.8 * 0.99, -2.25])
    assert not accepts(MODE, [1.011, 1.8 * 0.989, 2.25])
    assert not accepts(MODE, [1, 1.8])
    assert accepts(VALUED, [20.2])


def test_choices():
    assert mark(ONE, "A", negative=0.25).marks == -1
    assert mark(ONE, "A").note == "Why A."
    assert mark(ONE, "A", mistake_credit=0.5).verdict == "wrong"
    assert mark(SEVERAL, "A", negative=0.25).marks == 0
    assert mark(SEVERAL, "AB", negative=0.25).marks == -1
    assert [mark(VALUED, letter).mistake for letter in "AC"] == ["Hz for rad/s.", ""]
    assert [mark(VALUED, letter, mistake_credit=0.5, negative=0.25).marks for letter in "AC"] == [2, -1]


@pytest.mark.parametrize("typed", ["", "Because it is stiff."])
def test_written_parts_are_for_a_person(typed):
    got = mark(Part("x", "written", "", 4), typed)
    assert (got.verdict, got.marks) == ("manual", 0)


@pytest.mark.parametrize(
    ("part", "typed", "reading"),
    [
        (OMEGA, "2e1", "20 rad/s"),
        (LENGTH, "1.2 cm", "1.2 cm = 12 mm"),
        (OMEGA, "20 kg", "20 kg"),
        (MATRIX, "[[1,1],[1,4]]", "[1, 1; 1, 4]"),
        (ROOT, "sqrt(k/4m)", "0.5 × √(k/m)"),
        (SEVERAL, "c;a", "A, C"),
    ],
)
def test_the_reading_is_shown(part, typed, reading):
    assert plain(mark(part, typed).reading) == reading


@pytest.mark.parametrize(
    ("part", "typed", "values"),
    [(LENGTH, "3 cm", (30,)), (MATRIX, "1 2; 3 4", (1, 2, 3, 4)), (VALUED, "C", (28.3,)),
     (OMEGA, "2 kg", None), (OMEGA, "", None), (ONE, "B", None), (BEAM, "12EI/L^3", (12,))],
)  # fmt: skip
def test_read_values(part, typed, values):
    assert read_values(problem(part), part, typed) == (values and pytest.approx(values))
