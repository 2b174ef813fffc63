"""`python -m solver` is the `openshop` command."""

from solver.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
