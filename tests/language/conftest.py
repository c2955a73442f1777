from tests.web.conftest import call, http

__all__ = ["call", "http"]
