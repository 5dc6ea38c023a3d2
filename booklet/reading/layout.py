"""What a vessel folder holds. It imports nothing, so that a folder can be looked over without the reader."""

SUBFOLDERS = ("tanks", "notes", "drawings", "rules", "templates", "fonts")
# If a folder has several of these, the first is read.
WORKBOOK_SUFFIXES = (".xlsx", ".ods", ".xls")
VESSEL_FILES = ("vessel.toml", *(f"vessel{suffix}" for suffix in WORKBOOK_SUFFIXES))
