"""Words: messages and findings, their languages, and text as files hold it."""
