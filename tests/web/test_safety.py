import pytest

from figseek.documents.identity import document_id
from figseek.errors import UsageError
from figseek_web import create_app
from tests.web import papers
from tests.web.visiting import API, page_at, rows_of, upload

REMOVE = f"{API}/documents/south"
ELSEWHERE = {"REMOTE_ADDR": "192.0.2.7"}  # only a value in the test client's environment
HOSTILE_PAGES = [
    "/?q=trap",
    f"/?q={papers.MARKUP}&author={papers.MARKUP}",
    f"/?q=What is the highest value of {papers.MARKUP}?",
    f"/papers?words={papers.MARKUP}",
    "/papers/hostile",
    f"/figures/hostile-1?ask=Which is lowest, {papers.MARKUP}?",
    *(f"/figures/hostile-1/correct?tab={tab}" for tab in ("data", "chart", "text", "figure")),
    "/compare?series=hostile-1:0:0&series=grain-1:0:0",
]


@pytest.mark.parametrize("address", HOSTILE_PAGES)
def test_markup_shows_as_text(client, library, address):
    library.add(papers.hostile())
    page = page_at(client, address)
    assert not page.xpath("//*[@onerror] | //script[not(@src)] | //img[@src='x']")
    assert "onerror" in page.text_content() + "".join(page.xpath("//@value"))


def test_an_error_page_shows_markup_as_text(client):
    page = page_at(client, "/figures/<img src=x onerror=1>", 404)
    assert "<img src=x onerror=1>" in page.text_content()


@pytest.mark.parametrize("address", ["/", "/no", f"{API}/figures/grain-1/svg", "/static/logo.svg"])
def test_no_inline_or_foreign_script_may_run(client, address):
    headers = client.get(address).headers
    assert "default-src 'none'; script-src 'self'; style-src 'self';" in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize("address", ["/figures/hostile-1/csv", "/compare/csv?series=hostile-1:0:0"])
def test_no_cell_is_a_formula(client, library, address):
    library.add(papers.hostile())
    cells = [cell for row in rows_of(client.get(API + address).text) for cell in row.values()]
    assert "'=1+1" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "@"))]


def test_uploads_are_limited_in_size_and_kind(library):
    client = create_app(library, upload_limit=1).test_client()
    large = upload(client, "large.pdf", b"%PDF-" + bytes(1_100_000))
    assert (large.status_code, large.json["error"]["message"]) == (
        413,
        "The file is larger than the limit of 1 MB.",
    )
    assert upload(client, "page.pdf", b"<html><script>").status_code == 415
    assert upload(client, "empty.pdf", b"").status_code == 415
    assert client.get(f"{API}/jobs").json["jobs"] == []


def test_only_a_file_that_still_holds_the_paper_is_served(client, library, tmp_path):
    path = tmp_path / "paper.pdf"
    path.write_bytes(b"%PDF- as indexed")
    indexed = papers.paper(document_id(path), [], source=str(path))
    library.add(indexed, path=path)
    address = f"{API}/documents/{indexed.document.id}/file"
    assert client.get(address).data == b"%PDF- as indexed"
    (secret := tmp_path / "secret").write_text("private")
    path.unlink()
    path.symlink_to(secret)
    assert client.get(address).status_code == 404
    library.add(papers.paper("claims", [], source=str(secret)))
    assert client.get(f"{API}/documents/claims/file").status_code == 404
    assert client.get("/static/..%2Fapp.py").status_code == 404


def test_a_kept_file_is_never_served_as_a_page(client, library):
    library.add(papers.paper("page", [], source='a"\r\nSet-Cookie: b.html'), content=b"<html><script>")
    response = client.get(f"{API}/documents/page/file")
    assert (response.mimetype, response.headers.get("Set-Cookie")) == ("application/octet-stream", None)


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:8000", 200), ("[::1]:8000", 200), ("Figs.example", 200), ("localhost.other.example", 400)],
)
@pytest.mark.parametrize("address", ["/", f"{API}/health"])
def test_the_host_header_is_checked(library, address, host, status):
    client = create_app(library, allowed_hosts=["figs.example"]).test_client()
    assert client.get(address, headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    ("request_options", "status"),
    [
        ({}, 204),
        ({"headers": {"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}}, 204),
        ({"headers": {"Sec-Fetch-Site": "cross-site"}}, 403),
        ({"headers": {"Sec-Fetch-Site": "same-site"}}, 403),
        ({"headers": {"Origin": "http://localhost:9999"}}, 403),
        ({"headers": {"Origin": "null"}}, 403),
        ({"headers": {"X-Forwarded-For": "192.0.2.7"}}, 403),
        ({"environ_base": ELSEWHERE}, 403),
    ],
)
def test_without_a_token_only_this_machine_and_site_may_write(client, library, request_options, status):
    assert client.delete(REMOVE, **request_options).status_code == status
    assert ("south" in library) == (status != 204)


@pytest.mark.parametrize(("given", "status"), [("", 401), ("Bearer wrong", 401), ("Bearer s3cret", 204)])
def test_with_a_token_every_writer_needs_it(library, monkeypatch, given, status):
    monkeypatch.setenv("FIGSEEK_TOKEN", "s3cret")
    client = create_app(library).test_client()
    assert client.get(REMOVE, environ_base=ELSEWHERE).status_code == 200
    assert (
        client.delete(REMOVE, headers={"Authorization": given}, environ_base=ELSEWHERE).status_code == status
    )


def test_a_token_that_no_header_can_carry_is_refused(library):
    with pytest.raises(UsageError, match="token"):
        create_app(library, token="pass wört")


def test_a_read_only_site_refuses_every_write_and_offers_none(library):
    app = create_app(library, read_only=True, token="s3cret")
    client = app.test_client()
    writes = [
        (method, rule) for rule in app.url_map.iter_rules() for method in rule.methods & {"POST", "DELETE"}
    ]
    assert len(writes) >= 4
    for method, rule in writes:
        address = rule.rule.replace("<figure_id>", "grain-1").replace("<document_id>", "grain")
        assert (
            client.open(address, method=method, headers={"Authorization": "Bearer s3cret"}).status_code == 403
        )
    assert not page_at(client, "/figures/grain-1").xpath(
        "//a[contains(@href, '/correct')] | //*[@data-choose-files]"
    )
    page_at(client, "/figures/grain-1/correct", 403)


def test_a_misspelt_option_does_not_leave_the_site_open(library):
    with pytest.raises(TypeError, match="readonly"):
        create_app(library, readonly=True)
