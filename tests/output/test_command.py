import csv
import io
import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from PIL import Image

from tests.programs import EXAMPLES, run_figseek

FIGSEEK = Path(sys.executable).with_name("figseek")
PAPER = EXAMPLES / "seabirds.pdf"


def test_bad_files_get_a_line_each_and_the_others_are_read(tmp_path):
    shutil.copy(PAPER, tmp_path / "b good.PDF")
    (tmp_path / "a.pdf").touch()
    (tmp_path / "c\x1b[2J.png").write_text("<html>Not found</html>")
    done = run_figseek("extract", ".", "--format", "csv", "-j", "1", cwd=tmp_path)
    assert done.returncode == 1
    empty, mislabelled = done.stderr.splitlines()
    assert empty == "./a.pdf: the file is empty"
    assert mislabelled.startswith("./c\ufffd[2J.png: not a PDF")
    (row,) = [row for row in csv.DictReader(io.StringIO(done.stdout)) if row["x"] == "2020"]
    assert (row["source"], row["figure"], round(float(row["y"]))) == ("./b good.PDF", "1", 860)


def test_bulk_lines_and_overlays(tmp_path):
    done = run_figseek("extract", PAPER, "--format", "bulk", "--overlay", tmp_path / "seen")
    action, record = map(json.loads, done.stdout.splitlines())
    assert action["update"]["_id"] == record["doc"]["id"]
    overlays = sorted((tmp_path / "seen").iterdir())
    assert [path.name for path in overlays] == [f"seabirds-p1-{rank}.png" for rank in (1, 2, 3)]
    assert all(Image.open(path).width > 1000 for path in overlays)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        done = subprocess.run([FIGSEEK, "extract", PAPER], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (1, "figseek: No space left on device\n")


@pytest.mark.parametrize(("stop", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("closed pipe", 1)])
def test_stopping_is_quiet_and_leaves_no_process(tmp_path, stop, status):
    for number in range(200):
        shutil.copy(PAPER, tmp_path / f"{number}.pdf")
    with psutil.Popen(
        [FIGSEEK, "extract", tmp_path, "--jobs", "2"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        process.stdout.readline()
        workers = process.children()
        if stop == "closed pipe":
            process.stdout.close()
        else:
            process.send_signal(signal.Signals[stop])
            process.stdout.read()
        assert process.stderr.read() == b""
        assert process.wait(60) == status
    assert len(workers) == 2
    assert not any(worker.is_running() for worker in workers)


def test_help_and_search_load_no_heavy_library(tmp_path):
    run_figseek("index", PAPER, cwd=tmp_path)
    for arguments in (["--help"], ["search", "kittiwake"]):
        done = run_figseek(*arguments, cwd=tmp_path, PYTHONPROFILEIMPORTTIME="1")
        loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
        assert done.returncode == 0
        assert "typer" in loaded
        assert not loaded & {"cv2", "numpy", "onnxruntime", "pymupdf", "spacy", "flask", "elasticsearch"}


def doctor(folder, *arguments, **variables):
    done = run_figseek("doctor", "--json", *arguments, cwd=folder, **variables)
    return done.returncode, {check["name"]: check for check in map(json.loads, done.stdout.splitlines())}


def test_the_doctor_passes_a_machine_without_tesseract_and_says_how_to_get_it(tmp_path):
    status, checks = doctor(tmp_path, PATH=str(FIGSEEK.parent))
    assert status == 0
    assert [checks[name]["state"] for name in ("reader", "Tesseract", "library")] == [
        "ok",
        "absent",
        "absent",
    ]
    assert "apt install tesseract-ocr" in checks["Tesseract"]["remedy"]
    assert list(tmp_path.iterdir()) == []


def test_the_doctor_finds_missing_models_and_a_folder_that_is_no_library(tmp_path):
    status, checks = doctor(tmp_path, "--ocr-models", tmp_path, "--library", tmp_path)
    assert status == 1
    for name in ("reader", "library"):
        assert checks[name]["state"] == "failed"
        assert str(tmp_path) in checks[name]["detail"]
