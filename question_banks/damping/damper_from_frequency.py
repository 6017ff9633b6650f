from vibexam.figures import oscillator
from vibexam.kit import Worksheet, sqrt, steps, template

from ._system import critical, mass_and_spring


@template("damper-from-frequency", topic="damping", title="A damper found from a drop in frequency", level=1)
def damper_from_frequency(q: Worksheet) -> None:
    m, k = mass_and_spring(q)
    ratio = q.given("ratio", "", steps(0.8, 0.97, 0.01), symbol=r"\frac{\omega_d}{\omega_n}")
    q.require(ratio < 1, "damping lowers the frequency, so 'ratio' must be less than 1")
    q.text(
        "A body of mass {m} vibrates freely on a spring of stiffness {k}. When a viscous damper is fitted "
        "beside the spring, the frequency of free vibration falls to {ratio} of its former value."
    )
    q.figure(lambda: oscillator(m.label, k.label, "$c$"))

    q.note(r"The damped frequency is $\omega_d = \omega_n\sqrt{1 - \zeta^2}$. Solve this for $\zeta$.")
    zeta = q.step("zeta", sqrt(1 - ratio**2), "", "damping ratio", within=(0, 1))
    c_c = critical(q, m, k)
    c = q.step("c", zeta * c_c, "N s/m", "coefficient of the damper")

    q.ask(zeta, marks=2)
    q.ask(c, marks=2)
    q.mistake(zeta, sqrt(1 - ratio), r"Square the ratio of the frequencies: it equals $\sqrt{1 - \zeta^2}$.")
    q.mistake(zeta, 1 - ratio, "The damping ratio is not the fraction by which the frequency falls.")
    q.mistake(c, c_c, "That is the critical damping coefficient. Multiply it by the damping ratio.")
