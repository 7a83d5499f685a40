"""One visit, the same on SQLite and on Elasticsearch."""

from figseek.library import open_library
from figseek_web import create_app
from tests.web import papers
from tests.web.test_correcting import RAISE, RENAME, exported, highest, undo
from tests.web.visiting import API, cards, correct, link_to, of_class, page_at


def test_search_ask_correct_export_and_remove(library_location):
    with open_library(library_location) as library:
        library.add(papers.grain(), content=b"%PDF- the paper")
        library.add(papers.south())
        client = create_app(library).test_client()

        page = page_at(client, "/?q=oats")
        assert cards(page_at(client, "/" + link_to(page, "B. Writer"))) == ["south-1"]
        offered = page.xpath("//select[@name='model']/option/@value")
        assert offered == (list(library.models) if len(library.models) > 1 else [])
        assert cards(page_at(client, f"/?q=maize&model={library.models[-1]}")) == ["south-1"]
        assert of_class(page_at(client, "/?q=Which cereal has the highest yield?"), "value") == ["Rye"]
        assert cards(page_at(client, "/papers/grain")) == ["grain-1", "grain-2"]
        assert cards(page_at(client, "/figures/south-1"))[0] == "grain-1"
        assert client.get(f"{API}/documents/grain/file").data == b"%PDF- the paper"

        correct(client, RENAME, RAISE, revision=0)
        assert (cards(page_at(client, "/?q=spelt")), highest(client)) == (["grain-1"], 99)
        assert [record["id"] for record in exported(client)[1]] == ["grain-1"]
        undo(client, revision=1)
        assert highest(client) == 70

        client.delete(f"{API}/documents/south")
        assert of_class(page_at(client, "/papers"), "title") == ["Grain in the north"]
