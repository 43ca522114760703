"""The paper's claims, a module for each part of it, each ending with its ``STATEMENTS``.

A formula, list or figure is copied as printed, and bound to its test by name. No module says
whether a claim is true: a correction is only looked at once the test has refuted the claim.
"""

__all__: list[str] = []
