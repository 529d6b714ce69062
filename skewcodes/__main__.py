"""``python -m skewcodes``, the same as the command ``skewcodes``."""

import sys

from ._cli import main

if __name__ == "__main__":
    sys.exit(main())
