"""The register: a MkDocs plugin and theme that publish an archive."""
