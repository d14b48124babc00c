import threading

import pytest

from diagramapp.editor.model.worker import Workers
from diagramapp.errors import InputError


@pytest.fixture
def workers(qapp):
    workers = Workers()
    yield workers
    workers.close()


@pytest.fixture
def worker(workers):
    return workers.new()


@pytest.fixture
def settle(qtbot, workers):
    return lambda: qtbot.waitUntil(lambda: not workers.busy, timeout=60_000)


def until_cancelled(job):
    job.report("started")
    assert job.cancel.wait(30)
    return "cut short"


def test_a_newer_job_supersedes_the_running_and_the_waiting_one(worker, settle):
    heard = []
    worker.submit(until_cancelled, heard.append, on_progress=heard.append)
    worker.submit(lambda job: "second", heard.append)
    worker.submit(lambda job: "third", heard.append)
    settle()
    assert heard == ["third"]


def test_without_interrupting_the_running_job_is_heard_first(worker, settle):
    heard, gate = [], threading.Event()
    worker.submit(lambda job: gate.wait(30) and not job.cancel.is_set(), heard.append)
    worker.submit(lambda job: "second", heard.append, interrupt=False)
    worker.submit(lambda job: "third", heard.append, interrupt=False)
    gate.set()
    settle()
    assert heard == [True, "third"]


def test_a_stopped_job_still_gives_its_answer(worker, settle):
    heard = []
    worker.submit(until_cancelled, heard.append, on_progress=heard.append)
    worker.stop()
    settle()
    assert heard == ["started", "cut short"]


def test_bad_input_in_a_job_is_passed_on_with_its_reason(workers, worker, settle):
    def refuse(job):
        raise InputError("No such train")

    reasons = []
    workers.refused.connect(reasons.append)
    worker.submit(refuse, print)
    settle()
    assert reasons == ["No such train"]
