from hypothesis import given
from hypothesis import strategies as st

from booklet.render import document as doc
from booklet.render.markdown import MarkdownReader, as_text

MARKUP = st.text(alphabet="ab1 *_`[]()<>#|\\&;!-+.{}~=ñ", min_size=1).map(lambda text: " ".join(text.split()))


@given(MARKUP.filter(bool))
def test_any_text_stays_text(text):
    heading, paragraph = MarkdownReader(find_picture=None).read(f"# {as_text(text)}\n\n{as_text(text)}")
    assert (heading, paragraph) == (doc.Heading(1, text), doc.Paragraph((doc.Run(text),)))
