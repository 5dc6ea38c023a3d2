"""Jinja chapters to Markdown, to one document tree, to HTML and PDF."""
