"""What a vessel folder holds. It imports nothing, so that a folder can be looked over without the reader."""

SUBFOLDERS = ("tanks", "notes", "drawings", "rules", "templates", "fonts")
VESSEL_FILES = ("vessel.toml", "vessel.xlsx")
