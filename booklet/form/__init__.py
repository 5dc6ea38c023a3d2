"""The three kinds of Form: by tables, by the hull, and by measurements aboard."""
