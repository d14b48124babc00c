"""`python -m diagramapp`."""

import sys

from diagramapp.cli import main

sys.exit(main())
