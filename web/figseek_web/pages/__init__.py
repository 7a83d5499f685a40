"""The pages. Each is rendered whole on the server, and every state has its address."""

from figseek_web.pages import compare, editor, figure, papers, results  # noqa: F401
