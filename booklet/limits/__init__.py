"""The operating limits that follow from a verdict, each solved when first read. Start at `limits`."""
