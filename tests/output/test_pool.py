import itertools
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import psutil
import pytest

from figseek.batch.pool import map_files
from figseek.batch.worker import Budget
from figseek.errors import UnreadableFile, UsageError
from tests.output.misbehaving import work

ROOT = Path(__file__).parents[2]


def run(*names, jobs=1, **budget):
    return list(map_files(work, names, jobs=jobs, budget=Budget(**budget)))


def is_alive(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    return False


def eventually(condition):
    for _ in range(1200):
        if condition():
            return True
        time.sleep(0.05)
    return False


@pytest.mark.parametrize(
    ("fault", "budget", "cause"),
    [
        ("crash", {}, "crashed on it (Segmentation fault"),
        ("exit", {}, "exit status 7"),
        ("swell", {"megabytes": 300}, "over 300 MB of memory"),
        ("bug", {}, "KeyError at misbehaving.py"),
        ("refuse", {}, "the file is empty"),
    ],
)
def test_a_fault_costs_only_its_file(fault, budget, cause):
    before, failure, after = run("a", fault, "b", **budget)
    assert (before, after) == ("a", "b")
    assert isinstance(failure, UnreadableFile)
    assert failure.path == fault
    assert cause in failure.cause


def test_the_time_limit_ends_a_hang_but_not_long_work():
    hung, steady = run("hang", "steady", jobs=2, seconds=3)
    assert "no progress for 3 s" in hung.cause
    assert steady == "steady"


def test_a_worker_is_reused_has_one_thread_and_may_print(capfd):
    first, threads, printed, second = run("pid", "threads", "print", "pid")
    assert first == second != os.getpid()
    assert (threads, printed) == ("1", "print")
    assert capfd.readouterr().out == ""
    assert not is_alive(first)


def test_an_error_of_usage_stops_the_batch():
    with pytest.raises(UsageError, match="No such language"):
        run("usage", "a")


def test_a_bad_limit_is_refused(monkeypatch):
    monkeypatch.setenv("FIGSEEK_TIME_LIMIT", "soon")
    with pytest.raises(UsageError, match="FIGSEEK_TIME_LIMIT"):
        list(map_files(work, ["a"]))


def test_endless_input_is_read_lazily_and_in_order():
    numbers = itertools.count()
    with closing(map_files(work, map(str, numbers), jobs=2)) as results:
        assert list(itertools.islice(results, 50)) == [str(number) for number in range(50)]
    assert next(numbers) < 100


def test_unordered_results_do_not_wait_for_a_slow_file(tmp_path):
    slow = f"await:{tmp_path / 'go'}"
    with closing(map_files(work, [slow, *"abcdefgh"], jobs=2, ordered=False)) as results:
        assert list(itertools.islice(results, 8)) == list("abcdefgh")
        (tmp_path / "go").touch()
        assert list(results) == [slow]


def test_it_works_from_another_thread():
    with ThreadPoolExecutor() as threads:
        assert threads.submit(run, "a", "b").result() == ["a", "b"]


def start_script(tmp_path, body):
    """A plain script, without a guard for `__main__`."""
    script = tmp_path / "script.py"
    script.write_text(f"from figseek.batch.pool import map_files\nfrom {work.__module__} import work\n{body}")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    return subprocess.Popen([sys.executable, script], env=environment, text=True, **pipes)


def test_a_plain_script_runs_once_and_may_abandon_its_results(tmp_path):
    body = "print('start')\nresults = map_files(work, ['a', 'hang'], jobs=1)\nprint(next(results))"
    assert start_script(tmp_path, body).communicate(timeout=60)[0] == "start\na\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals")
@pytest.mark.parametrize("sent", ["SIGINT", "SIGKILL"])
def test_stopping_the_parent_leaves_no_worker(tmp_path, sent):
    marker = tmp_path / "pids"
    handler = "import signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
    parent = start_script(tmp_path, f"{handler}list(map_files(work, ['hang:{marker}']))")
    assert eventually(marker.exists)
    worker, helper = map(int, marker.read_text().split())
    try:
        parent.send_signal(signal.Signals[sent])
        parent.communicate(timeout=60)
        assert eventually(lambda: not is_alive(worker))
        if sent == "SIGINT":  # a killed parent cannot end the programs that its workers started
            assert eventually(lambda: not is_alive(helper))
    finally:
        if is_alive(helper):
            os.kill(helper, signal.SIGKILL)
