"""The design view: forms beside the drawing, the diagrams and the checks."""
