"""What can be known of docker/ without an engine: that it agrees with the project."""

import json
import re
import subprocess
import sys
import tomllib

import yaml

from scripts.elasticsearch_server import free_port
from tests.library.papers import COMMAND
from tests.programs import ROOT, users_environment

DOCKERFILE = (ROOT / "docker" / "Dockerfile").read_text()
COMPOSE = yaml.safe_load((ROOT / "docker" / "compose.yaml").read_text())


def test_the_image_gets_all_that_the_wheel_is_built_from():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = {path.split("/")[0] for path in [*wheel["packages"], *wheel["force-include"]]}
    needed |= {"pyproject.toml", project["project"]["readme"]}
    copied = set(" ".join(re.findall(r"^COPY (.*) /source/", DOCKERFILE, re.MULTILINE)).split())
    let_in = re.findall(r"^!(.*)", (ROOT / "docker" / "Dockerfile.dockerignore").read_text(), re.MULTILINE)
    assert needed == copied == set(let_in)


def test_compose_sets_only_variables_that_are_documented():
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    assert [name for name in COMPOSE["services"]["app"]["environment"] if name not in manual] == []


def test_the_health_check_passes_only_while_the_app_serves(tmp_path):
    _, *arguments = json.loads(re.search(r"^ +CMD (.*)", DOCKERFILE, re.MULTILINE)[1])
    environment = users_environment(FIGSEEK_PORT=str(free_port()), FIGSEEK_LIBRARY=str(tmp_path))

    def is_healthy():
        return (
            subprocess.run([sys.executable, *arguments], env=environment, capture_output=True).returncode == 0
        )

    with subprocess.Popen([*COMMAND, "serve"], env=environment, stderr=subprocess.PIPE) as app:
        try:
            assert b"Serving" in app.stderr.readline()
            assert is_healthy()
        finally:
            app.terminate()
    assert not is_healthy()
