"""The REST API. Its routes and JSON are a contract: add, never rename."""

from figseek_web.api import compare, corrections, documents, figures, health, openapi, questions, search  # noqa: F401
