"""The `openshop` command, also as `python -m solver`. Imports nothing until it can answer Ctrl-C."""


def main() -> int:
    try:
        from solver.cli.main import main

        return main()
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    raise SystemExit(main())
