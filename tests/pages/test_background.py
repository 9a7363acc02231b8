import threading

from support.web import wait_for

from infillkit.data import TURNS_IN
from infillkit.pages import background


def test_a_run_waits_while_another_holds_the_only_turn(tmp_path, monkeypatch):
    monkeypatch.setenv(TURNS_IN, str(tmp_path))
    monkeypatch.setattr(background, "cores", lambda: 2)
    job = background.Background((it for it in ["done"]), lambda: None)
    thread = threading.Thread(target=job.start)
    with background.turn(lambda: False, lambda: None):
        thread.start()
        wait_for(lambda: job.status == background.WAITING)
        assert job.latest is None
    thread.join()
    assert (job.latest, job.ended) == ("done", True)
