"""From a folder to files on disk: the stages in order, safe writing, fleets and the preview."""
