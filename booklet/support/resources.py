"""Where the templates, fonts and translations are."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# The wheel carries templates/ inside the package; a checkout keeps it beside the package.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
FONTS = TEMPLATES / "fonts"
FONT_FAMILY = "Source Sans 3"
