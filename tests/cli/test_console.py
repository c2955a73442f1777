import os
import subprocess
import sys

import pytest


def printed(encoding, *arguments):
    settings = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([sys.executable, "-m", "hsdash", *arguments], env=settings, capture_output=True)
    return (done.stdout + done.stderr).decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_legacy_code_page_loses_no_sign(encoding):
    assert "-6%" in (text := printed(encoding, "stress")) and "?" not in text
    assert "Spread (R0)" in (text := printed(encoding, "solve")) and "(gamma)" in text and "?" not in text
    assert "\\u732b" in printed(encoding, "solve", "--preset", "猫")
