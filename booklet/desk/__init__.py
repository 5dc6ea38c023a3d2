"""The desk: the whole work on a vessel, in a browser on this computer. Start at `server.py`."""
