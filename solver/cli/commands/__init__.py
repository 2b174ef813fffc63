"""One module per subcommand, with `HELP`, `configure(parser)` and `run(arguments) -> exit status`."""
