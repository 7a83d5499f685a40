"""Runs a throw-away Elasticsearch on loopback, for trying figseek and for its tests.

Needs Maven, which fetches the server once into .cache/, and Java 17. Without --data, its indexes are gone
when it stops.
"""

import argparse
import hashlib
import json
import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from base64 import b64encode
from pathlib import Path
from typing import Any, Self

from elasticsearch import ApiError, Elasticsearch, TransportError

VERSION = os.environ.get("ELASTICSEARCH_VERSION", "8.6.2")
ARTIFACT = f"org.elasticsearch.distribution.integ-test-zip:elasticsearch:{VERSION}:zip"
CACHE = Path(__file__).resolve().parents[1] / ".cache" / "elasticsearch"
HOST = "127.0.0.1"
START_SECONDS = 600
STOP_SECONDS = 60
# Of a secure server, with their privileges on the cluster and on indexes.
USERS = {
    "admin": (["all"], ["all"]),
    "writer": ([], ["read", "view_index_metadata", "write", "manage"]),
    "reader": ([], ["read", "view_index_metadata"]),
}


class ServerError(Exception):
    pass


def fetch() -> Path:
    archive = CACHE / f"elasticsearch-{VERSION}.zip"
    if not archive.exists():
        if not shutil.which("mvn"):
            raise ServerError("Maven (mvn) is needed to fetch Elasticsearch")
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            _run(
                [
                    "mvn",
                    "-q",
                    "-B",
                    "dependency:copy",
                    f"-Dartifact={ARTIFACT}",
                    f"-DoutputDirectory={folder}",
                ]
            )
            Path(folder, archive.name).rename(archive)
    return archive


def _run(command: list[Any]) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise ServerError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")


def _java_home() -> Path:
    if home := os.environ.get("ES_JAVA_HOME") or os.environ.get("JAVA_HOME"):
        return Path(home)
    if java := shutil.which("java"):
        return Path(java).resolve().parents[1]
    raise ServerError("Java 17 is needed to run Elasticsearch; ES_JAVA_HOME may name one")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


class Server:
    """With `secure` it speaks TLS under the certificate `ca`, and wants one of `USERS` with `password`.

    Without `full_speed` the JVM leaves out its optimising compiler, which a short life does not repay.
    With `data` the indexes are in that folder, and stay.
    """

    def __init__(
        self,
        *,
        port: int | None = None,
        heap: str = "512m",
        secure: bool = False,
        full_speed: bool = False,
        data: Path | None = None,
    ) -> None:
        self.port, self.secure, self._data = port or free_port(), secure, data
        self._java_options = f"-Xms{heap} -Xmx{heap}" + ("" if full_speed else " -XX:TieredStopAtLevel=1")
        self.url = f"{'https' if secure else 'http'}://{HOST}:{self.port}"
        self.password = secrets.token_hex(12)
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        archive = fetch()
        self._folder = Path(tempfile.mkdtemp(prefix="figseek-elasticsearch-"))
        self._home = self._folder / f"elasticsearch-{VERSION}"
        self.ca = self._home / "config" / "ca.pem"
        try:
            self._install(archive)
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()
        shutil.rmtree(self._folder)

    def client(self) -> Elasticsearch:
        if self.secure:
            return Elasticsearch(self.url, basic_auth=("admin", self.password), ca_certs=str(self.ca))
        return Elasticsearch(self.url)

    def start(self) -> None:
        log = self._folder / "console.log"
        with log.open("wb") as output:
            self._process = subprocess.Popen(
                ["bash", self._home / "bin" / "elasticsearch"],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **self._as_its_user(),
            )
        deadline = time.monotonic() + START_SECONDS
        while not (b"started" in log.read_bytes() and self._is_ready()):
            if self._process.poll() is not None or time.monotonic() > deadline:
                raise ServerError(f"Elasticsearch did not start:\n{log.read_text(errors='replace')[-3000:]}")
            time.sleep(0.5)

    def wait(self) -> None:
        if self._process:
            self._process.wait()

    def stop(self) -> None:
        if self._process and self._process.poll() is None:
            self._process.terminate()  # the launcher passes it on, and waits for the server
            try:
                self._process.wait(STOP_SECONDS)
            except subprocess.TimeoutExpired:
                os.killpg(self._process.pid, signal.SIGKILL)
                self._process.wait()

    def _is_ready(self) -> bool:
        try:
            with self.client() as client:
                return bool(client.cluster.health(wait_for_status="yellow", timeout="1s"))
        except (ApiError, TransportError):
            return False

    def _install(self, archive: Path) -> None:
        with zipfile.ZipFile(archive) as files:
            files.extractall(self._folder)
        (self._folder / "tmp").mkdir()
        settings = {
            "network.host": HOST,
            "http.port": self.port,
            "transport.port": free_port(),
            "discovery.type": "single-node",
            "cluster.routing.allocation.disk.threshold_enabled": "false",
            "xpack.security.enabled": str(self.secure).lower(),
            **(self._make_certificate() if self.secure else {}),
        }
        owned = [self._folder]
        if self._data:
            self._data.mkdir(parents=True, exist_ok=True)
            settings["path.data"] = json.dumps(str(self._data.resolve()))
            owned.append(self._data)
        if self.secure:
            self._add_users()
        text = "".join(f"{name}: {value}\n" for name, value in settings.items())
        (self._home / "config" / "elasticsearch.yml").write_text(text)
        for program in (self._home / "bin").iterdir():
            program.chmod(0o755)
        options = self._as_its_user()
        if "user" in options:
            for path in (*owned, *self._folder.rglob("*")):
                os.chown(path, options["user"], options["group"])

    def _add_users(self) -> None:
        """In files, because this distribution lacks the modules for an index of users or API keys."""
        salt = secrets.token_bytes(32)
        digest = hashlib.pbkdf2_hmac("sha512", self.password.encode(), salt, 10_000, 32)
        hashed = f"{{PBKDF2}}10000${b64encode(salt).decode()}${b64encode(digest).decode()}"
        roles = {
            f"{user}s": {"cluster": cluster, "indices": [{"names": ["*"], "privileges": indexes}]}
            for user, (cluster, indexes) in USERS.items()
        }
        config = self._home / "config"
        (config / "users").write_text("".join(f"{user}:{hashed}\n" for user in USERS))
        (config / "users_roles").write_text("".join(f"{user}s:{user}\n" for user in USERS))
        (config / "roles.yml").write_text(
            "".join(f"{role}: {json.dumps(rights)}\n" for role, rights in roles.items())
        )

    def _make_certificate(self) -> dict[str, str]:
        keys = self._home / "config" / "http.p12"
        keytool = [_java_home() / "bin" / "keytool", "-keystore", keys, "-storepass", self.password]
        _run([*keytool, "-genkeypair", "-keyalg", "EC", "-dname", f"CN={HOST}", "-ext", f"san=ip:{HOST}"])
        _run([*keytool, "-exportcert", "-rfc", "-file", self.ca])
        return {
            "xpack.security.http.ssl.enabled": "true",
            "xpack.security.http.ssl.keystore.path": keys.name,
            "xpack.security.http.ssl.keystore.password": f'"{self.password}"',
        }

    def _as_its_user(self) -> dict[str, Any]:
        """Elasticsearch refuses to run as root."""
        environment = {
            "PATH": os.environ["PATH"],
            "ES_JAVA_HOME": str(_java_home()),
            "ES_JAVA_OPTS": f"{self._java_options} {os.environ.get('ES_JAVA_OPTS', '')}",
            "ES_TMPDIR": str(self._folder / "tmp"),  # later servers refuse one that holds their own files
        }
        options: dict[str, Any] = {"env": environment, "cwd": self._home}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        return options


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=9200)
    parser.add_argument("--heap", default="512m")
    parser.add_argument("--data", type=Path, metavar="DIR", help="keep the indexes here")
    arguments = parser.parse_args()
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    try:
        with socket.socket() as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((HOST, arguments.port))
    except OSError as error:
        sys.exit(f"Port {arguments.port} cannot be used: {error.strerror}. Choose another with --port.")
    try:
        with Server(port=arguments.port, heap=arguments.heap, full_speed=True, data=arguments.data) as server:
            print(f"export FIGSEEK_LIBRARY={server.url}/figseek  # Ctrl-C stops the server", flush=True)
            server.wait()
            sys.exit("Elasticsearch stopped by itself.")
    except ServerError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
