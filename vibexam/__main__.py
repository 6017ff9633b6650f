"""`python -m vibexam`."""

from vibexam.cli import main

if __name__ == "__main__":
    main()
