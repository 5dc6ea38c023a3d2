from booklet.support.toml_lines import KeyLines

TEXT = '''title = """
[not.a.section]
"""
when = 2026-01-05 10:00:00   # [nor this]
"quoted key".inner = 'a = b'
[[list]]
x = -1.5e+3
[[list]]
items = [
  { name = "}", at = [1, 2] },
  { name = "b" },
]
[list.sub]
y = true
'''


def test_lines_of_keys():
    lines = KeyLines(TEXT)
    paths = [("when",), ("quoted key", "inner"), ("list", 0, "x"), ("list", 1, "items", 1, "name")]
    assert [lines.line(*path) for path in paths] == [4, 5, 7, 11]
    assert (lines.line("list", 1, "sub", "y"), lines.line("list", 1, "absent"), lines.line("not")) == (
        14,
        8,
        None,
    )
