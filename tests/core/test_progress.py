import io

import pytest

from obspy_gnss.core import progress


@pytest.mark.parametrize("terminal", [True, False])
def test_a_bar_shows_on_a_terminal_and_not_in_a_pipe(monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "_PATIENCE_S", -1)
    assert list(progress.progress(range(5), "Reading", 5)) == [0, 1, 2, 3, 4]
    assert ("Reading" in screen.getvalue()) if terminal else not screen.getvalue()
