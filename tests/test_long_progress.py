"""What a long run shows in a notebook."""

import sys
import threading
from types import SimpleNamespace

from IPython.core.interactiveshell import InteractiveShell

from skewcodes._long_runs import progress


def test_a_bar_in_a_notebook_is_updated_in_place_and_leaves_nothing(monkeypatch, capsys):
    messages = []
    publisher = SimpleNamespace(publish=lambda **message: messages.append(message))
    monkeypatch.setattr(InteractiveShell, "initialized", lambda: True)
    monkeypatch.setattr(InteractiveShell, "instance", lambda: SimpleNamespace(display_pub=publisher))
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(progress, "_REFRESH_SECONDS", 0)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", type("OutStream", (), {"__module__": "ipykernel.iostream"})())
        with progress.Progress("Minimum distance") as bar:
            bar.update(0.25, "3 <= d <= 9", 90)
            bar.update(0.5, "4 <= d <= 9", 1)
    first, second, last = messages
    assert "3 &lt;= d &lt;= 9" in first["data"]["text/html"] and "4 <= d <= 9" in second["data"]["text/plain"]
    assert last["data"] == {"text/plain": ""} and second["update"] and last["update"]
    assert first["transient"] == second["transient"] == last["transient"]
    assert capsys.readouterr() == ("", "")


def test_a_bar_in_a_terminal_starts_no_thread(monkeypatch, capsys):
    """Python's collector could run on such a thread, and crash PARI."""
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    monkeypatch.setattr(progress, "_someone_is_watching", lambda: True)
    monkeypatch.setattr(threading.Thread, "start", None)
    with progress.Progress("Counting") as bar:
        bar.update(0.5)
    assert "Counting" in capsys.readouterr().err
