"""The list of papers, one paper, and adding more."""

from pydantic import BaseModel

from figseek.library import Filters
from figseek_web.pages.paging import PageNumber, Paging
from figseek_web.rendering import render
from figseek_web.routing import pages
from figseek_web.site import library

PAPERS_A_PAGE = 30
FIGURES_A_PAGE = 120


class PaperQuery(BaseModel):
    page: PageNumber = 1


class PapersQuery(PaperQuery):
    words: str = ""


@pages.get("/papers")
def papers(query: PapersQuery) -> str:
    found = library().papers(query.words, offset=(query.page - 1) * PAPERS_A_PAGE, limit=PAPERS_A_PAGE)
    paging = Paging(query.page, PAPERS_A_PAGE, found.total)
    return render("papers.html", found=found, sought=query.words, paging=paging)


@pages.get("/papers/<document_id>")
def paper(document_id: str, query: PaperQuery) -> str:
    shown = library().paper(document_id)
    offset = (query.page - 1) * FIGURES_A_PAGE
    found = library().search(filters=Filters(documents=(shown.id,)), offset=offset, limit=FIGURES_A_PAGE)
    return render(
        "paper.html", paper=shown, found=found, paging=Paging(query.page, FIGURES_A_PAGE, found.total)
    )
