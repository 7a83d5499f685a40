import shutil
import subprocess
import sys

import pytest

import figseek
from tests.augment.papers import FACT, PAPER, flat, pdf_text
from tests.programs import run_figseek


def test_it_replaces_the_output_and_sums_up(tmp_path):
    target = tmp_path / "café out.TXT"
    target.write_text("old")
    target.chmod(0o640)
    done = run_figseek("augment", PAPER, target)
    assert (done.returncode, done.stdout) == (0, "")
    assert "3 figures found, 3 charts read" in done.stderr
    assert FACT in flat(target.read_text(encoding="utf-8"))
    assert target.stat().st_mode & 0o777 == 0o640
    assert list(tmp_path.iterdir()) == [target]


@pytest.mark.skipif(sys.platform != "linux", reason="needs names of any bytes")
def test_names_need_not_be_unicode(tmp_path):
    folder = tmp_path / "caf\udce9"
    folder.mkdir()
    figseek.augment(shutil.copy(PAPER, folder / "\udcff.pdf"), folder / "out.pdf")
    assert FACT in pdf_text(shutil.copy(folder / "out.pdf", tmp_path))


@pytest.mark.parametrize(
    ("source", "target", "status", "message"),
    [
        ("in.pdf", "out.docx", 2, "out.docx: the output must end in .pdf"),
        ("in.pdf", "in.pdf", 2, "would replace an input"),
        ("in.pdf", "link.pdf", 2, "would replace an input"),
        ("in.pdf", "nowhere/out.pdf", 1, "nowhere/out.pdf: it cannot be written: no such file"),
        ("absent.pdf", "old.txt", 1, "absent.pdf: no such file"),
        ("cut.pdf", "old.txt", 1, "cut.pdf: the PDF is truncated"),
    ],
)
def test_a_refusal_is_one_line_and_touches_nothing(tmp_path, source, target, status, message):
    shutil.copy(PAPER, tmp_path / "in.pdf")
    (tmp_path / "cut.pdf").write_bytes(PAPER.read_bytes()[:9000])
    (tmp_path / "old.txt").write_text("old")
    (tmp_path / "link.pdf").symlink_to("in.pdf")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = run_figseek("augment", source, target, cwd=tmp_path)
    assert done.returncode == status
    assert message in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("room", [1000, PAPER.stat().st_size + 100])
def test_running_out_of_room_leaves_the_old_output(tmp_path, room):
    (tmp_path / "out.pdf").write_text("old")
    program = (
        f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))\n"
        "from figseek_cli.main import main; main()"
    )
    command = [sys.executable, "-B", "-c", program, "augment", PAPER, "out.pdf"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1
    assert "out.pdf: it cannot be written: " in done.stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.pdf", "old")]
