"""Readers: one module per format, each yielding `Epochs`, and one step from those to a Stream."""
