"""All that pyHanko does for us. It is slow to import, so import these modules where they are used."""

import logging
import warnings

# pyHanko logs a traceback for each signature that it rejects, and warns of algorithms that it merely imports.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())
    logging.getLogger(_library).propagate = False
warnings.filterwarnings("ignore", module=r"pyhanko(_certvalidator)?\.")
