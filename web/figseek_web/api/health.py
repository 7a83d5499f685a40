"""Whether the server and its library are well."""

from importlib.metadata import version
from typing import Literal

from pydantic import BaseModel, Field

from figseek_web.routing import api
from figseek_web.site import site


class Health(BaseModel):
    status: Literal["ok"] = "ok"
    version: str
    documents: int
    figures: int
    models: list[str] = Field(description="The retrieval models. The first is the default.")
    read_only: bool
    upload_limit: int = Field(description="In megabytes.")


@api.get("/health")
def health() -> Health:
    """The size and the offers of the library.

    Answers 503 when the library cannot be reached.
    """
    here = site()
    counts = here.library.counts()
    return Health(
        version=version("figseek"),
        documents=counts.documents,
        figures=counts.figures,
        models=list(here.library.models),
        read_only=here.guard.read_only,
        upload_limit=here.upload_limit,
    )
