"""Charts and drawings, each as one SVG that serves both HTML and PDF."""
