"""The manual names all that a user can use, and its examples work."""

import inspect
import re
import shutil
import subprocess
import sys
from importlib.resources import files

import pytest
import typer
from lxml import etree
from pydantic import BaseModel

import figseek
from figseek.export.csv import DOCUMENT_COLUMNS
from figseek_cli.main import build_app
from tests.manual.surface import PACKAGES, variables
from tests.programs import EXAMPLES, ROOT, users_environment

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
COMMANDS = typer.main.get_command(build_app()).commands
LINK = re.compile(r"\]\((?!https?:|#)([^)#]+)")


def read(path):
    return path.read_text(encoding="utf-8")


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", read(path), re.S | re.M)


def unnamed(names, text):
    code = " ".join(re.findall(r"`+([^`]+)`+", text))
    return [name for name in names if not re.search(rf"(?<![\w-]){re.escape(name)}(?![\w-])", code)]


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    return tmp_path


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_and_flag_is_documented(name):
    sections = dict(re.findall(r"^## (.+)\n((?:(?!## ).*\n)*)", read(DOCS / "command-line.md"), re.M))
    text = sections["Shared flags"] + sections[name]
    if elsewhere := re.search(r"\((\S+\.md)\) lists its flags", text):
        text += read(DOCS / elsewhere[1])
    flags = [
        flag
        for parameter in COMMANDS[name].params
        for flag in parameter.secondary_opts or parameter.opts
        if flag.startswith("--")
    ]
    assert unnamed(flags, text) == []


def test_each_variable_is_documented():
    assert unnamed(variables(), "".join(map(read, PAGES))) == []


@pytest.mark.parametrize("package", PACKAGES)
def test_each_public_name_exists_and_is_documented(package):
    assert [name for name in package.__all__ if inspect.ismodule(getattr(package, name))] == []
    assert unnamed(package.__all__, read(DOCS / "python-api.md")) == []


def test_each_method_of_a_library_is_documented():
    methods = [name for name in vars(figseek.Library) if not name.startswith("_")]
    assert unnamed(methods, read(DOCS / "python-api.md")) == []


@pytest.mark.parametrize("name", [n for n in figseek.__all__ if inspect.isfunction(getattr(figseek, n))])
def test_the_documented_signatures_are_the_real_ones(name):
    bare = [
        p.replace(annotation=p.empty) for p in inspect.signature(getattr(figseek, name)).parameters.values()
    ]
    assert f"`{name}{inspect.Signature(bare)}`" in read(DOCS / "python-api.md")


def test_each_field_and_column_is_documented():
    public = [getattr(figseek, name) for name in figseek.__all__ if name != "Extraction"]
    models = [each for each in public if isinstance(each, type) and issubclass(each, BaseModel)]
    fields = [field for model in models for field in model.model_fields]
    assert unnamed([*fields, *DOCUMENT_COLUMNS], read(DOCS / "formats.md")) == []


def test_the_xml_example_is_valid():
    (example,) = blocks(DOCS / "formats.md", "xml")
    etree.XMLSchema(file=str(files("figseek.export") / "figseek.xsd")).assertValid(etree.fromstring(example))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert [link for link in LINK.findall(read(page)) if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    assert {page.name for page in DOCS.glob("*.md")} <= {
        link.removeprefix("docs/") for link in LINK.findall(read(PAGES[0]))
    }


@pytest.mark.parametrize("page", ["README.md", "docs/python-api.md"])
def test_the_python_examples_run(page, folder):
    (folder / "script.py").write_text("\n".join(blocks(ROOT / page, "python")), encoding="utf-8")
    command = [sys.executable, "script.py"]
    printed = subprocess.run(command, cwd=folder, env=users_environment(), check=True, stdout=subprocess.PIPE)
    assert b"2020" in printed.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/augment.md"])
def test_the_commands_print_what_the_page_shows(page, folder):
    """A "…" in the page stands for anything."""
    sessions = re.findall(r"^\$ (.+)\n((?:(?!\$ ).*\n)*)", "".join(blocks(ROOT / page, "console")), re.M)
    assert sessions
    for command, shown in sessions:
        done = subprocess.run(
            command, shell=True, cwd=folder, env=users_environment(), capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        printed = " ".join((done.stdout + done.stderr).split())
        for part in re.split("[…\n]", shown):
            assert " ".join(part.split()) in printed
