"""The tables and figures that chapters place. They format the Study and calculate nothing."""
