import sys

from creditapp.cli import main

sys.exit(main())
