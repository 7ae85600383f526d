"""`python -m circumnav`."""

from circumnav._cli import run

if __name__ == "__main__":
    run()
