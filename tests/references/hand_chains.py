"""Hand solutions of the chain questions, from their wording alone and to three figures.

Each takes a problem's givens in SI and a `random.Random`, and returns the parts asked by default.
Given the `text` of the paper, it reads its ranges or starting vectors there; otherwise it finds its own way.
Nothing here comes from the worksheets or from the solver core.
"""

import math
import re


def three(value):
    return float(f"{value:.2e}")


def habit(chance):
    """What becomes of working that is not written in a table: kept in the calculator, or rounded too."""
    return chance.choice([float, three])


def starting_vectors(text):
    found = re.findall(r"from \(([^)]*)\)", text)
    return [[float(entry.replace("−", "-")) for entry in each.split(",")] for each in found]


def stodola_chain(given, chance, text=""):
    m, k, working = given["m"], given["k"], habit(chance)
    n = len(m)
    shape = [1.0] * n
    for _ in range(20):
        assumed = shape
        inertia = [three(m[i] * assumed[i]) for i in range(n)]
        stretch = [three(three(sum(inertia[i:])) / k[i]) for i in range(n)]
        calculated = [three(sum(stretch[: i + 1])) for i in range(n)]
        shape = [three(y / calculated[0]) for y in calculated]
        if all(abs(shape[i] - assumed[i]) <= 0.01 * assumed[i] for i in range(n)):
            break
    i = chance.randrange(n)
    x, y = chance.choice([(sum(assumed), sum(calculated)), (assumed[i], calculated[i])])
    omega = three(math.sqrt(working(working(x) / working(y))))
    return {"mode_1": shape, "omega_1": omega, "f_1": three(omega / working(2 * math.pi))}


def holzer_chain(given, chance, text=""):
    m, k, ends, working = list(given["m"]), list(given["k"]), given["ends"], habit(chance)
    if ends == "fixed-free":  # the question starts the table at the free end
        m, k = m[::-1], k[::-1]
    pull = -k.pop(0) if ends == "fixed-fixed" else 0.0

    def table(omega):
        x, total = [1.0], pull
        for i, mass in enumerate(m):
            total = three(total + three(working(mass * working(omega**2)) * x[i]))
            if i < len(k):
                x.append(three(x[i] - three(total / k[i])))
        return x[: len(m)], total if ends == "free-free" else x[-1]

    def shape_at(omega):
        shape = table(omega)[0]
        return [three(x / shape[-1]) for x in reversed(shape)] if ends == "fixed-free" else shape

    answers = {}
    for number, limits in enumerate(re.findall(r"between ([\d.]+)\srad/s and ([\d.]+)", text), 1):
        tried = {float(omega): table(float(omega))[1] for omega in limits}
        while True:
            a, b = sorted(tried, key=lambda omega: abs(tried[omega]))[:2]
            root = three(a + working((b - a) * working(tried[a] / working(tried[a] - tried[b]))))
            if len(tried) > 2 and abs(root / list(tried)[-1] - 1) <= 0.02:
                break
            tried[root] = table(root)[1]
        answers |= {f"omega_{number}": root, f"mode_{number}": shape_at(root)}
    if answers:
        return answers

    omega, stride = three(0.05 * math.sqrt(min(k) / max(m))), chance.uniform(1.06, 1.12)
    for number in (1, 2):
        positive = number == 1  # the residual's sign below this root
        low = high = omega
        while (table(high)[1] > 0) == positive:
            low, high = high, three(high * stride)
        omega = high
        while high > 1.02 * low:
            trial = three(low + chance.uniform(0.3, 0.7) * (high - low))
            low, high = (trial, high) if (table(trial)[1] > 0) == positive else (low, trial)
        below, above = abs(table(low)[1]), abs(table(high)[1])
        root = three(low + working((high - low) * working(below / working(below + above))))
        answers |= {f"omega_{number}": root, f"mode_{number}": shape_at(root)}
    return answers


def matrix_iteration(given, chance, text=""):
    m, k, working = given["m"], given["k"], habit(chance)
    first, second = starting_vectors(text) or ([1, 1, 1], [1, 0, -1])
    change = 0.01 if text else 0.005

    def product(row, column):
        return three(sum(working(a * b) for a, b in zip(row, column, strict=True)))

    def converge(matrix, x):
        for _ in range(20):  # rounding can keep two iterates taking turns
            old, y = x, [product(row, x) for row in matrix]
            x = [three(entry / y[0]) for entry in y]
            if all(abs(a - b) <= change * max(map(abs, x)) for a, b in zip(x, old, strict=True)):
                break
        return x, three(math.sqrt(working(1 / y[0])))

    a = [three(sum(working(1 / spring) for spring in k[: i + 1])) for i in range(3)]
    D = [[three(a[min(i, j)] * m[j]) for j in range(3)] for i in range(3)]
    mode_1, omega_1 = converge(D, first)
    s = [three(-working(m[j] * mode_1[j]) / working(m[0] * mode_1[0])) for j in (1, 2)]
    columns = [0, 0, 0], [s[0], 1, 0], [s[1], 0, 1]
    mode_2, omega_2 = converge([[product(row, column) for column in columns] for row in D], second)
    return {"mode_1": mode_1, "omega_1": omega_1, "mode_2": mode_2, "omega_2": omega_2}
