"""An InputError that an earlier release pickled names this module as its home."""

from hsdash.errors import InputError

__all__ = ["InputError"]
