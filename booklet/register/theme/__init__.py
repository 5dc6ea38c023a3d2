"""MkDocs finds a theme as a package."""
