"""Results that earlier releases pickled, beside what each of them showed there.

They name classes by their modules, so a class that one of them holds must stay importable from its old home.
"""

import gzip
import pickle
import re

import pytest

import hsdash
from benchmarks.harness import ROOT


def pickled_by(commit):
    return pickle.loads(gzip.decompress((ROOT / f"tests/fixtures/results-{commit}.pickle.gz").read_bytes()))


KEPT, WITH_PACKAGES = pickled_by("79cf951"), pickled_by("e981c88")


def rows_of(html):
    """Since then, the optimal tax is called the best, and the table in money has a new row and order.

    The stress tests were pickled with a size of the user's own, which is no longer called illustrative.
    A sum such as €60.8 is now written with its cents.
    """
    html = re.sub(r"(€\d+\.\d)(?=</td>)", r"\g<1>0", html)
    html = html.replace("The sizes are illustrative", "Any size that you have not set is illustrative")
    renamed = html.replace("optimal tax", "best tax").replace("Optimal tax", "Best tax")
    return sorted(row for row in re.split("</?tr>", renamed) if row and ">Extra spread<" not in row)


@pytest.mark.parametrize("analysis", KEPT["shown"])
def test_an_old_result_has_its_values_its_summary_and_its_figures(analysis):
    old, shown = KEPT["results"][analysis], KEPT["shown"][analysis]
    for result in (old, pickle.loads(pickle.dumps(old))):
        assert result.to_dict() == shown["json"]
        assert rows_of(result._repr_html_()) == rows_of(shown["html"])
        assert [name for name in result.figure_names if result.figure(name).data] == shown["figures"]


@pytest.mark.parametrize("analysis", WITH_PACKAGES["shown"])
def test_an_old_result_whose_scenario_has_a_package_is_still_what_it_was(analysis):
    old, shown = WITH_PACKAGES["results"][analysis], WITH_PACKAGES["shown"][analysis]
    assert old.to_dict() == shown["json"]
    assert [name for name in old.figure_names if old.figure(name).data] == shown["figures"]
    assert ("In the package" in old._repr_html_()) == (analysis == "options")


def test_an_old_error_is_an_input_error():
    error = KEPT["results"]["error"]
    assert isinstance(error, hsdash.InputError) and error.field == "b"
