"""Reads permutations from text. ``document`` is the way in, and says what each module does."""
