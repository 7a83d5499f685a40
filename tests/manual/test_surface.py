"""A program written against any release keeps working."""

import pytest

from tests.manual.surface import call_facts, offered, promised


def test_all_that_was_promised_is_still_offered():
    today = set(offered())
    assert [f"{subject}: {fact}" for subject, fact in promised() if (subject, fact) not in today] == []


@pytest.mark.parametrize(
    ("later", "compatible"),
    [
        (lambda path, jobs=1, more=0, *, force=False, quiet=True: 0, True),
        (lambda path, jobs=1, force=False: 0, True),
        (lambda file, jobs=1, *, force=False: 0, False),
        (lambda path, more=0, jobs=1, *, force=False: 0, False),
        (lambda path, *, jobs=1, force=False: 0, False),
        (lambda path, jobs=2, *, force=False: 0, False),
        (lambda path, jobs=1, *, force=False, needed: 0, False),
    ],
)
def test_only_a_compatible_signature_keeps_its_facts(later, compatible):
    first = set(call_facts("f", lambda path, jobs=1, *, force=False: 0))
    assert (first <= set(call_facts("f", later))) == compatible
