"""Where a job's seed comes from."""

import secrets
from hashlib import blake2b

from vibexam.errors import InputError


def first_seed(*candidates: int | str | None) -> str | None:
    """The first that is given, as text."""
    seed = next((str(each).strip() for each in candidates if each is not None), None)
    if seed == "":
        raise InputError("The seed is empty. Give some text or a number, or leave it out for a random one.")
    return seed


def secret_seed() -> str:
    """Too long to guess, or to find by trying seeds against a paper."""
    return secrets.token_hex(16)


def fresh_seed() -> str:
    """Short enough to read aloud, with no letters that look alike."""
    return "".join(secrets.choice("23456789abcdefghjkmnpqrstuvwxyz") for _ in range(7))


def practice_seed(seed: str) -> str:
    """What practice draws from. The digest is one-way, so no choice of `seed` arrives at an exam's seed."""
    return blake2b(seed.encode(errors="surrogatepass"), digest_size=20, person=b"practice").hexdigest()
