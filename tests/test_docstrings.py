"""The physics, the criteria and the findings say what each public function gives."""

import ast

import pytest

from tests.support.folders import ROOT

STAGES = ("maths", "stability", "form", "hull", "rules", "audit", "verdict", "limits", "guidance", "results")


def public_definitions(node):
    for child in node.body:
        if isinstance(child, ast.FunctionDef | ast.ClassDef) and not child.name.startswith("_"):
            yield child
            yield from public_definitions(child) if isinstance(child, ast.ClassDef) else ()


@pytest.mark.parametrize("stage", STAGES)
def test_every_public_function_has_a_docstring(stage):
    found = {
        f"{path.relative_to(ROOT)}: {definition.name}": ast.get_docstring(definition)
        for path in (ROOT / "booklet" / stage).rglob("*.py")
        for definition in public_definitions(ast.parse(path.read_bytes()))
    }
    assert found and [name for name, docstring in found.items() if not docstring] == []
