import pytest

import booklet
from booklet.render import chapters

TANKS = "id,name,content,density,capacity,lcg,tcg,vcg,inertia\n"


@pytest.mark.parametrize(
    ("file", "head", "row", "most", "line"),
    [
        ("conditions.toml", "", '[[condition]]\nid = "c{}"\n', 200, 401),
        ("tanks.csv", TANKS, "T{},Tank,fuel,0.85,1,5,0,1,0.1\n", 100, 102),
        ("loads.csv", "id,kind,mass,lcg,tcg,vcg\n", "L{},gear,0.01,5,0,1\n", 500, 502),
        ("notes/n.md", "", "x", 300_000, None),
    ],
)
def test_one_past_a_limit_is_refused(fao, file, head, row, most, line):
    assert booklet.load(fao.write(file, head + "".join(map(row.format, range(most)))).path).name
    problem = fao.write(file, head + "".join(map(row.format, range(most + 1)))).problem()
    assert (problem.file, problem.line, f"limit is {most:,}" in problem.cause) == (file, line, True)


@pytest.mark.parametrize(
    ("chapter", "cause"),
    [
        ("{% set r = range(99999) %}{% for a in r %}{% for b in r %}{% endfor %}{% endfor %}", "seconds"),
        ("{% for a in range(99999) %}twenty letters or so{% endfor %}", "characters"),
        ("{% for a in range(99999) %}{{ page_break }}{% endfor %}", "tables and figures"),
        (
            "{% set n = namespace(s='x') %}{% for a in range(24) %}{% set n.s = n.s ~ n.s %}{% endfor %}",
            "characters",
        ),
        ("{{ 'x' * 10**7 }}", "characters"),
        ("{{ 9 ** (9 ** 6) }}", "too large"),
    ],
)
def test_a_chapter_that_never_ends_is_stopped(fao, tmp_path, monkeypatch, chapter, cause):
    if cause == "seconds":
        monkeypatch.setattr(chapters, "SECONDS", 0.0)
    with pytest.raises(booklet.InputError) as caught:
        booklet.build(fao.write("templates/summary.md.j2", "\n" + chapter).path, tmp_path / "out", pdf=False)
    (problem,) = caught.value.problems
    assert (problem.file, cause in problem.cause) == ("templates/summary.md.j2", True)
