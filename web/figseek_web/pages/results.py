"""The one box: a search, or a question with its answer above the figures on its topic."""

from figseek.errors import UsageError
from figseek.library import Results
from figseek_qa.intent import is_question, keywords
from figseek_web.pages.answers import answer_card
from figseek_web.pages.facets import chosen_filters, facets_of
from figseek_web.pages.paging import PageNumber, Paging
from figseek_web.rendering import render
from figseek_web.routing import pages
from figseek_web.searching import Search
from figseek_web.site import library
from figseek_web.wording import as_sentence

PAGE_SIZE = 24  # fills rows of two, three and four cards
TOPIC_FIELDS = ["text", "caption", "labels", "x", "y", "title"]  # any one word of a paper's text says little


class ResultsQuery(Search):
    page: PageNumber = 1


@pages.get("/")
def results(query: ResultsQuery) -> str:
    counts = library().counts()
    if not counts.documents:
        return render("welcome.html", q=query.q)
    asks = is_question(query.q)
    card = answer_card(query.q) if asks and query.page == 1 else None
    search = _on_the_topic(query) if asks else query
    try:
        found, refusal = search.run(offset=(query.page - 1) * PAGE_SIZE, limit=PAGE_SIZE, facets=True), None
    except UsageError as error:
        found, refusal = Results(total=0, hits=[]), as_sentence(str(error))
    facets = facets_of(query, found)
    return render(
        "results.html",
        q=query.q,
        query=query,
        asks=asks,
        card=card,
        found=found,
        refusal=refusal,
        counts=counts,
        facets=facets,
        chosen=chosen_filters(query, facets),
        models=library().models,
        paging=Paging(query.page, PAGE_SIZE, found.total),
    )


def _on_the_topic(question: Search) -> Search:
    topic = {"q": keywords(question.q), "match": "any", "field": question.field or TOPIC_FIELDS}
    return question.model_copy(update=topic)
