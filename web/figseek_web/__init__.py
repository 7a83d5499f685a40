"""The web pages and the REST API."""

from figseek_web.app import create_app, create_blueprint

__all__ = ["create_app", "create_blueprint"]
