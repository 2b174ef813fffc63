"""`python -m openshop_gui`."""

import sys

from openshop_gui.launch import main

sys.exit(main())
