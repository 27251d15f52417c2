"""Forms, generated from the study's own schema."""
