"""Where the templates, fonts, translations and example vessels are."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# The wheel carries templates/ and vessels/ inside the package; a checkout keeps them beside the package.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
EXAMPLES = _PACKAGE / "vessels" if (_PACKAGE / "vessels").is_dir() else _PACKAGE.parent / "vessels"
FONTS = TEMPLATES / "fonts"
FONT_FAMILY = "Source Sans 3"
