"""Rebuild the character model: python training/characters.py MNIST_FOLDER [FILE.npz | FOLDER ...]

Run it from the top of a checkout, with torch installed. `vibexam/scans/model/README.md` names the data.
An .npz file holds `images` (n × 28 × 28, ink 255 on 0) and `labels`.
MNIST's test writers and the last seventh of each file are kept back, to calibrate the probabilities.
With `--resume`, training goes on from the present weights, which takes far fewer `--steps`.
"""

import argparse
from pathlib import Path

import numpy as np
import torch
from PIL import Image, ImageDraw
from torch import nn
from torch.nn import functional

from vibexam.scans.model import network
from vibexam.scans.model.network import BLANK, CLASSES, CROSSED, OVERWRITTEN, SIDE, STRIDES, framed
from vibexam.scans.simulation.glyphs import CROSSINGS, HEIGHT, InventedWriter, drawn

CHANNELS = (1, 12, 32, 64, 64, 64)
BATCH = 128
SLASH = "09 55 90"
Samples = tuple[np.ndarray, np.ndarray]  # frames and classes
random = np.random.default_rng(0)


def mnist(folder: Path, name: str) -> Samples:
    images = np.fromfile(folder / f"{name}-images-idx3-ubyte", np.uint8, offset=16).reshape(-1, SIDE, SIDE)
    labels = np.fromfile(folder / f"{name}-labels-idx1-ubyte", np.uint8, offset=8)
    return images.astype(np.float32) / 255, labels.astype(int)


def further(path: Path) -> Samples:
    with np.load(path) as stored:
        images, labels = stored["images"], stored["labels"].astype(str)
    known = np.isin(labels, CLASSES)
    return images[known].astype(np.float32) / 255, np.array([CLASSES.index(each) for each in labels[known]])


def joined(sets: list[Samples]) -> Samples:
    return np.concatenate([each[0] for each in sets]), np.concatenate([each[1] for each in sets])


def invented(writers: int) -> Samples:
    """Styles that the real sets lack, such as the European 1, 7 and 9; and the signs."""
    characters = "011123445677899--+"
    frames = []
    for _ in range(writers):
        frames += map(framed, map(InventedWriter(random, random.uniform(0.25, 0.55)), characters))
    return np.array(frames), np.array([CLASSES.index(each) for each in characters] * writers)


def enlarged(frame: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """A frame's figure at the size of a drawn one, near the middle of an image of this shape."""
    side = round(HEIGHT * SIDE / 20 * random.uniform(0.7, 1.05))
    image = Image.new("F", shape[::-1])
    left, top = (round((n - side) / 2 + random.normal(0, 3)) for n in image.size)
    image.paste(Image.fromarray(frame).resize((side, side), Image.Resampling.BILINEAR), (left, top))
    return np.clip(2 * np.asarray(image) - 0.6, 0, 1)


def slashed(digits: Samples, count: int) -> Samples:
    """Zeros with a stroke through them, as many engineers write them."""
    frames, labels = digits
    made = []
    for index in random.choice(np.flatnonzero(labels == 0), count):
        side = round(HEIGHT * random.uniform(1.5, 1.7))
        zero = enlarged(frames[index], (side, side))
        narrow = round(side * random.uniform(0.55, 1)), side
        zero = np.asarray(Image.fromarray(zero).resize(narrow, Image.Resampling.BILINEAR))
        rows, columns = np.nonzero(zero)
        if not len(rows):
            continue
        middle = np.array([columns.mean(), rows.mean()]) + random.normal(0, 2.5, 2)
        half = np.array(
            [np.ptp(columns) * random.uniform(0.25, 0.7), -np.ptp(rows) * random.uniform(0.35, 0.7)]
        )
        ends = [middle + sign * half * random.uniform(0.75, 1.35) for sign in (-1, 1)]
        image = Image.fromarray(zero.astype(np.float32))
        ImageDraw.Draw(image).line(np.ravel(ends).tolist(), 1.0, int(random.integers(4, 10)))
        made.append(framed(np.asarray(image)))
    return np.array(made), np.zeros(len(made), int)


def spoilt(digits: Samples, count: int) -> Samples:
    """Figures crossed out, figures written over others, and specks."""
    frames, labels = digits
    made = []
    for first, second in random.choice(np.flatnonzero(labels < 10), (count, 2)):
        strokes = CROSSINGS[random.integers(len(CROSSINGS))]
        if (labels[first], strokes) == (0, SLASH):
            continue
        crossing = drawn(strokes, random, random.uniform(0.9, 1.4), random.uniform(0.06, 0.13), 0.5)
        made.append((framed(np.maximum(crossing, enlarged(frames[first], crossing.shape))), CROSSED))
        if random.random() < 0.15 and len(strokes) > 17:  # a scribble that hides its figure
            made.append((framed(crossing), CROSSED))
        if random.random() < 0.5 and len({labels[first], labels[second], 1}) == 3:
            both = np.maximum(*(enlarged(frames[n], crossing.shape) for n in (first, second)))
            made.append((framed(both), OVERWRITTEN))
        if random.random() < 0.2:
            made.append((framed(crossing, HEIGHT * random.uniform(3.5, 9)), BLANK))
    return np.array([frame for frame, _ in made]), np.array([label for _, label in made])


def distorted(x: torch.Tensor) -> torch.Tensor:
    """Slanted, stretched and warped; thicker or thinner; cut by a printed line, or touched by a neighbour."""
    n = len(x)
    matrix = torch.eye(2, 3) + torch.randn(n, 2, 3) * torch.tensor([[0.14, 0.17, 0.045], [0.09, 0.06, 0.045]])
    warp = functional.interpolate(torch.randn(n, 2, 4, 4) * 0.055, SIDE, mode="bilinear")
    grid = functional.affine_grid(matrix, [n, 1, SIDE, SIDE], align_corners=False) + warp.permute(0, 2, 3, 1)
    x = functional.grid_sample(x, grid, align_corners=False)

    def each(low: float, high: float) -> torch.Tensor:
        return torch.empty(n, 1, 1, 1).uniform_(low, high)

    x = (x ** each(-0.5, 0.9).exp() * each(0.9, 1.5)).clamp(0, 1)
    places = torch.arange(SIDE).float()
    for across, along in ((places, places[:, None]), (places[:, None], places)):
        line = (1.3 - (across - 13.5 - each(-1, 1).sign() * each(5, 11)).abs()).clamp(0, 1)
        x = x * (1 - line * (each(0, 1) < 0.1))
        x = torch.maximum(x, line * ((along - each(4, 24)).abs() < each(0.5, 2.5)) * (each(0, 1) < 0.06))
    return x * (1 - each(0, 0.35) * torch.rand_like(x))


def build() -> nn.Sequential:
    layers: list[nn.Module] = []
    for before, after, stride in zip(CHANNELS, CHANNELS[1:], STRIDES, strict=False):
        layers += [nn.Conv2d(before, after, 3, stride, 1, bias=False), nn.BatchNorm2d(after), nn.ReLU()]
    dense = [nn.Linear(16 * CHANNELS[-1], 128), nn.ReLU(), nn.Dropout(0.2), nn.Linear(128, len(CLASSES))]
    return nn.Sequential(*layers, nn.Flatten(), *dense).to(memory_format=torch.channels_last)


def resumed() -> nn.Sequential:
    """The present weights, as `save` left them. Each batch norm holds only its convolution's bias."""
    model = build()
    with np.load(network.WEIGHTS) as stored, torch.no_grad():
        arrays = {name: torch.from_numpy(stored[name]).float() for name in stored}
        for n in range(len(STRIDES)):
            model[3 * n].weight.copy_(arrays[f"weight{n}"].unflatten(0, (3, 3, -1)).permute(3, 2, 0, 1))
            model[3 * n + 1].eval().bias.copy_(arrays[f"bias{n}"])
        n = len(STRIDES)
        model[-4].weight.copy_(arrays[f"weight{n}"].unflatten(0, (16, -1)).permute(2, 1, 0).flatten(1))
        model[-1].weight.copy_(arrays[f"weight{n + 1}"].T)
        model[-4].bias.copy_(arrays[f"bias{n}"])
        model[-1].bias.copy_(arrays[f"bias{n + 1}"])
    return model


def train(model: nn.Sequential, samples: Samples, steps: int, rate: float) -> nn.Sequential:
    frames, labels = torch.from_numpy(samples[0])[:, None], torch.from_numpy(samples[1])
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, total_steps=steps, pct_start=0.15)
    for step in range(steps):
        chosen = torch.randint(len(labels), (BATCH,))
        loss = functional.cross_entropy(model(distorted(frames[chosen])), labels[chosen])
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
        if step % 250 == 0:
            print(f"step {step}: loss {loss.item():.3f}", flush=True)
    return model.eval()


def temperature(model: nn.Sequential, samples: Samples) -> float:
    """What to divide the scores by, for the best probabilities on distorted figures of other writers."""
    scores = torch.cat([model(distorted(each)) for each in torch.from_numpy(samples[0])[:, None].split(500)])
    labels = torch.from_numpy(samples[1])
    return float(
        min(np.arange(0.6, 2, 0.05), key=lambda t: functional.cross_entropy(scores / t, labels).item())
    )


def save(model: nn.Sequential, heat: float, path: Path) -> None:
    """As matrices for inputs whose channels come last, with each batch norm folded into its convolution."""
    layers = []
    for n in range(len(STRIDES)):
        fused = nn.utils.fuse_conv_bn_eval(model[3 * n], model[3 * n + 1])
        layers.append((fused.weight.permute(2, 3, 1, 0).flatten(0, 2), fused.bias))
    hidden, last = model[-4], model[-1]
    layers.append((hidden.weight.unflatten(1, (-1, 16)).permute(2, 1, 0).flatten(0, 1), hidden.bias))
    layers.append((last.weight.T / heat, last.bias / heat))
    arrays = {}
    for n, (weight, bias) in enumerate(layers):
        arrays |= {f"weight{n}": weight.half().numpy(), f"bias{n}": bias.half().numpy()}
    np.savez_compressed(path, **arrays)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mnist", type=Path)
    parser.add_argument("further", type=Path, nargs="*")
    parser.add_argument("--steps", type=int, default=2800)
    parser.add_argument("--resume", action="store_true")
    arguments = parser.parse_args()
    torch.manual_seed(0)
    torch.set_num_threads(1)
    learnt, kept = [mnist(arguments.mnist, "train")], {"MNIST": mnist(arguments.mnist, "t10k")}
    for path in (path for each in arguments.further for path in sorted(each.glob("*.npz")) or [each]):
        frames, labels = further(path)
        cut = len(labels) * 6 // 7
        learnt += [(frames[:cut], labels[:cut])] * 4  # small sets, from other countries
        kept[path.stem] = frames[cut:], labels[cut:]
    share = 3 if arguments.resume else 1  # a short run needs fewer invented figures, and repeats them
    learnt += [invented(1500 // share)] * share
    learnt += [spoilt(joined(learnt), 7000 // share), slashed(joined(learnt), 4500 // share)] * share
    model, rate = (resumed(), 5e-4) if arguments.resume else (build(), 4e-3)
    model = train(model, joined(learnt), arguments.steps, rate)
    with torch.no_grad():
        heat = temperature(model, joined(list(kept.values())))
        save(model, heat, network.WEIGHTS)
    print(f"Temperature {heat:.2f}")
    for name, (frames, labels) in kept.items():
        found = np.concatenate([network.classify(each) for each in np.array_split(frames, 20)]).argmax(1)
        print(f"{name}: {np.mean(found == labels):.2%} of {len(labels):,} kept back are read right")


if __name__ == "__main__":
    main()
