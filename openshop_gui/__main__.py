"""`openshop-gui`, also as `python -m openshop_gui`. Imports nothing until it can answer Ctrl-C."""


def main() -> int:
    try:
        from openshop_gui.app import console, launch

        return console.run_visibly(launch.main)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    raise SystemExit(main())
