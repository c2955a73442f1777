import ast
from collections import Counter

from benchmarks.harness import ROOT


def test_a_search_for_a_class_finds_one():
    trees = (ast.parse(file.read_text("utf-8")) for file in (ROOT / "hsdash").rglob("*.py"))
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []
