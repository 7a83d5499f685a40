"""Does the main job with the `figseek` on PATH, in an empty folder: index, search, ask, augment, serve."""

import json
import shutil
import socket
import subprocess
import sys
import time
from contextlib import chdir
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

import pymupdf
from lxml import etree

QUESTION = "Which year has the maximum value?"


def figseek(*arguments: str) -> str:
    return subprocess.run(["figseek", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def expect(what: str, holds: object) -> None:
    if not holds:
        sys.exit(f"Failed: {what}")
    print(f"ok: {what}")


def index_search_ask() -> None:
    figseek("index", "papers")
    hit = json.loads(figseek("search", "kittiwake", "--json").splitlines()[0])
    expect("a word inside a figure finds it", hit["source"].endswith("seabirds.pdf") and hit["number"] == "3")
    reply = json.loads(figseek("ask", QUESTION, "--file", "papers/seabirds.pdf", "--json"))
    expect("a question is answered from the chart", str(reply["answer"]) == "2020")


def write_out() -> None:
    schema = etree.XMLSchema(file=str(files("figseek.export") / "figseek.xsd"))
    xml = figseek("extract", "papers", "--format", "xml")
    expect("XML is valid against the shipped schema", schema.validate(etree.fromstring(xml.encode())))
    figseek("augment", "papers/seabirds.pdf", "augmented.pdf")
    expect("the augmented PDF states a bar's value", "860" in pymupdf.open("augmented.pdf")[0].get_text())


def read_pixels() -> None:
    """Loads the shipped models."""
    figure = json.loads(figseek("extract", "papers/seabirds.pdf"))["figures"][2]
    pymupdf.open("papers/seabirds.pdf")[0].get_pixmap(dpi=200, clip=figure["bbox"]).save("lines.png")
    (read,) = json.loads(figseek("extract", "lines.png"))["figures"]
    expect("a picture's words are read", any("kittiwake" in text["text"].lower() for text in read["texts"]))
    expect("a picture's chart is read", [chart["type"] for chart in read["charts"]] == ["line"])


def serve() -> None:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def get(path: str) -> bytes:
        return build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}{path}", timeout=30).read()

    with subprocess.Popen(["figseek", "serve", "--port", str(port)]) as server:
        try:
            for _ in range(120):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.5)
            expect("the search page shows the hit", b"seabird" in get("/?q=kittiwake").lower())
            expect("static files are served", get("/static/logo.svg"))
        finally:
            server.terminate()


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        shutil.copytree(sys.argv[1], Path(folder, "papers"), ignore=shutil.ignore_patterns("source"))
        with chdir(folder):
            index_search_ask()
            write_out()
            read_pixels()
            serve()
