"""Bräsel, Tautenhahn and Werner (1993): constructive methods on rank matrices."""
