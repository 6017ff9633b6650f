from vibexam.kit import Worksheet, atan2, cos, pi, sin, sqrt, steps, template

from ._phasors import PHASE_RANGE, expansion, phasor, polygon, waves

FORMS = "sin", "cos"
PHASES = [angle for angle in steps(-70, 110, 5) if angle % 90]


@template("harmonic-sum", topic="harmonics", title="Adding harmonic motions", level=1)
def harmonic_sum(q: Worksheet) -> None:
    n = q.count("n", [2, 3], least=1, X=0, phi=0)
    usual = FORMS[:1] if q.pinned_size("X") or q.pinned_size("phi") else FORMS
    forms = [q.choice(f"form_{i + 1}", FORMS, usual) for i in range(n)]
    form = q.choice("form_sum", FORMS, ["sin" if "sin" in forms else "cos"])
    X = q.givens("X", "mm", steps(4, 20, 0.5), n, allow="zero")
    phi = q.givens("phi", "deg", PHASES, n, allow="any")
    motions = list(zip(X, phi, forms, strict=True))
    listed = [
        rf"$x_{{{i}}} = {size.symbol}\{each}(\omega t + {angle.symbol})$, with {size.label} and {angle.label}"
        for i, (size, angle, each) in enumerate(motions, 1)
    ]
    q.text("A point moves along a line with the sum of these harmonic motions: {all}.", all="; ".join(listed))
    q.text(rf"Write the sum as $X_s\{form}(\omega t + \phi_s)$, with $X_s$ positive.")
    vectors = [phasor(*motion) for motion in motions]
    q.figure(lambda: waves([(z, f"$x_{{{i}}}$") for i, z in enumerate(vectors, 1)]))

    q.note(r"Expand each motion, and collect the terms as $A\sin\omega t + B\cos\omega t$.")
    for each in sorted({*forms, form}, reverse=True):
        expansion(q, each)
    along = sum(size * cos(angle) if each == "sin" else -size * sin(angle) for size, angle, each in motions)
    across = sum(size * sin(angle) if each == "sin" else size * cos(angle) for size, angle, each in motions)
    A = q.step("A", along, "mm", r"coefficient of $\sin\omega t$ in the sum")
    B = q.step("B", across, "mm", r"coefficient of $\cos\omega t$ in the sum")
    X_sum = q.step("X_sum", sqrt(A**2 + B**2), "mm", "amplitude of the sum", symbol="X_s")
    q.note("The signs of $A$ and $B$ fix the quadrant of the phase.")
    y, x = (B, A) if form == "sin" else (-A, B)
    phi_sum = q.step("phi_sum", atan2(y, x), "deg", "phase of the sum", symbol=r"\phi_s", within=(-180, 180))
    q.prefer(X_sum > 0.4 * max(X), "the motions should not nearly cancel")
    q.prefer(0.15 < abs(phi_sum) < pi - 0.25, "the phase of the sum should not be close to 0° or 180°")
    q.show(lambda: polygon(vectors, "$X_s$"))

    expanded = r"when the sum is written as $A\sin\omega t + B\cos\omega t$"
    q.ask(A, 1, f"Find $A$, with its sign, {expanded}.")
    q.ask(B, 1, f"Find $B$, with its sign, {expanded}.")
    q.ask(X_sum, 1)
    q.ask(phi_sum, 1, rf"Find $\phi_s$, the phase of the sum, {PHASE_RANGE}.")
    if sum(X) > 1.05 * X_sum:
        q.mistake(X_sum, sum(X), "Amplitudes simply add only when the motions are in phase.")
    if abs(abs(x) - abs(y)) > 0.1 * X_sum:
        q.mistake(phi_sum, atan2(x, y), "The two coefficients have changed places in the tangent.")
    q.mistake(phi_sum, -phi_sum, "The phase has the wrong sign: it is added to the angle, not taken from it.")
    if len(set(forms)) > 1:
        alike = sum(phasor(size, angle, form) for size, angle, _ in motions)
        q.mistake([A, B], [alike.real, alike.imag], "A cosine leads a sine by 90°: convert it before adding.")
