"""The ``forksat`` command, and ``python -m forksat``."""

import sys

from forksat.cli.exits import INTERRUPTED, report_failure


def main() -> None:
    """Python would exit 1, which means refuted, if a library were too broken to import."""
    try:
        from forksat.cli.main import main as run_command_line

        run_command_line()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        sys.exit(report_failure(error))


if __name__ == "__main__":
    main()
