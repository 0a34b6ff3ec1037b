"""`python -m mealy_oracle`."""

import sys

from mealy_oracle.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
