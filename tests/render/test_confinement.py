"""A folder can make the build read nothing outside itself."""

import pytest

import booklet


@pytest.fixture
def secret(tmp_path):
    (tmp_path / "secret").mkdir()
    (tmp_path / "secret/secret.md").write_text("swordfish")
    return tmp_path / "secret/secret.md"


def refusal(folder):
    out = folder.path.parent / "out"
    with pytest.raises(booklet.InputError) as caught:
        booklet.build(folder.path, out, pdf=False)
    assert not out.exists()
    assert "swordfish" not in str(caught.value)
    return caught.value.problems[0]


@pytest.mark.parametrize(
    "name", ["notes/a.md", "loads.csv", "drawings/a.png", "templates/hull.md.j2", "notes"]
)
def test_link_out_of_the_folder(fao, secret, name):
    (fao.path / name).parent.mkdir(exist_ok=True)
    try:
        (fao.path / name).symlink_to(secret if "." in name else secret.parent)
    except OSError:
        pytest.skip("this account may not make links")
    problem = refusal(fao)
    assert (problem.file, "outside" in problem.cause) == (name, True)


@pytest.mark.parametrize(
    "line",
    [
        '{% include "SECRET" %}',
        '{% include "../../secret/secret.md" %}',
        '{{ vessel.settings.parse_file("SECRET") }}',
        '{{ vessel.hydrostatics.level.columns["km"].tofile("SECRET") }}',
        "{{ vessel.__class__.__init__.__globals__ }}",
        '{{ _("{v.__class__}", v=vessel) }}',
        '{{ "{0.__class__}".format(vessel) }}',
        "{{ verdict.func(verdict.args[0]) }}",
        "{{ vessel.files.clear() }}",
        "{{ no_such_name }}",
        "{% if %}",
    ],
)
def test_template_stays_in_its_sandbox(fao, secret, line):
    fao.write("templates/summary.md.j2", "# Summary\n" + line.replace("SECRET", secret.as_posix()))
    problem = refusal(fao)
    assert (problem.file, problem.line, secret.read_text()) == ("templates/summary.md.j2", 2, "swordfish")


def test_override_of_no_chapter(fao):
    assert 'Did you mean "summary.md.j2"' in refusal(fao.write("templates/sumary.md.j2", "x")).remedy


@pytest.mark.parametrize("address", ["../../secret/secret.md", "SECRET", "http://localhost/a.png"])
def test_picture_in_a_note(fao, secret, address):
    problem = refusal(
        fao.write("notes/a.md", f"Text\n\n![x]({address.replace('SECRET', secret.as_posix())})")
    )
    assert (problem.file, problem.line) == ("notes/a.md", 3)


@pytest.mark.parametrize(
    ("prolog", "body"),
    [
        ("", '<image href="SECRET"/>'),
        ("", '<image xmlns:x="http://www.w3.org/1999/xlink" x:href="../secret/secret.md"/>'),
        ("", '<image href="data:image/svg+xml;base64,AAAA"/>'),
        ("", '<style>@import "SECRET";</style>'),
        ("", '<rect fill="url(SECRET)"/>'),
        ('<!DOCTYPE svg [<!ENTITY e SYSTEM "SECRET">]>', "<text>&e;</text>"),
    ],
)
def test_reference_in_a_drawing(fao, secret, prolog, body):
    svg = f'{prolog}<svg xmlns="http://www.w3.org/2000/svg">{body}</svg>'.replace("SECRET", secret.as_posix())
    assert "outside itself" in refusal(fao.write("drawings/a.svg", svg)).cause


@pytest.mark.parametrize("name", ["drawings/a.png", "drawings/a.svg"])
def test_broken_drawing(fao, name):
    assert refusal(fao.write(name, b"\x89PNG not really")).file == name
