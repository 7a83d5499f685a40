"""The official client, set up to talk to OpenSearch too."""

import re
from typing import Any

from elastic_transport import HttpHeaders, Urllib3HttpNode
from elasticsearch import Elasticsearch

_VENDOR_TYPE = re.compile(r"vnd\.elasticsearch\+([\w-]+);.*")


def new_client(server: str, **options: Any) -> Elasticsearch:
    return Elasticsearch(server, node_class=_Node, **options)


class _Node(Urllib3HttpNode):
    """Speaks plain JSON, which every server and version takes, and lets OpenSearch pass for Elasticsearch."""

    def perform_request(
        self,
        method: str,
        target: str,
        body: bytes | None = None,
        headers: Any = None,
        *rest: Any,
        **options: Any,
    ) -> Any:
        plain = HttpHeaders(headers)
        for name in ("accept", "content-type"):
            if name in plain:
                plain[name] = _VENDOR_TYPE.sub(r"\1", plain[name])
        response = super().perform_request(method, target, body, plain, *rest, **options)
        if "x-opensearch-version" in response.meta.headers:
            response.meta.headers["x-elastic-product"] = "Elasticsearch"
        return response
