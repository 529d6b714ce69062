"""``skewcodes table download`` against a server of our own. No test may ask any other machine for anything."""

import datetime
import os
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from overview_pages import cells, overview

from skewcodes import __version__, read_best_known
from skewcodes._cli import main
from skewcodes._formats.best_known import site

LINEAR = "/BKLC/Tables.php?q=7&n0=1&n1=100&k0=1&k1=100"
PAGE = overview(7, range(1, 9), marked=[(8, 2)])


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, self.headers["User-Agent"]))
        status, text, headers = self.server.replies.get(self.path, (404, "", {}))
        if status is None:
            self.server.test_is_over.wait()
            return
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    """The default address is this server's too, no proxy is used, and any other host fails before it is looked up."""
    look_up = socket.getaddrinfo

    def only_loopback(host, *arguments, **options):
        if host != "127.0.0.1":
            pytest.fail(f"the test would have asked {host}")
        return look_up(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", only_loopback)
    monkeypatch.setattr(socket, "getfqdn", str)
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("SKEWCODES_CACHE", str(tmp_path / "cache"))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.replies, server.test_is_over = [], {LINEAR: (200, PAGE, {})}, threading.Event()
        server.address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(site, "ADDRESS", server.address)
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        yield server
        server.test_is_over.set()
        server.shutdown()
        thread.join()


@pytest.fixture
def download(server):
    return lambda *options: main(["table", "download", "--site", server.address, "--field", "7", *map(str, options)])


def test_one_polite_request_keeps_a_dated_table(server, download, tmp_path, capsys):
    assert main(["table", "list"]) == 0 and "No table is kept" in capsys.readouterr().out
    first_day = datetime.date.today().isoformat()
    assert download("--output", tmp_path / "out.csv") == 0
    assert [path for path, _ in server.requests] == ["/robots.txt", LINEAR]
    assert all(agent.startswith(f"skewcodes/{__version__}") for _, agent in server.requests)
    for table in (read_best_known(), read_best_known(tmp_path / "out.csv")):
        assert table == cells(7, range(1, 9)) and table.missing_constructions == {(7, 8, 2)}
        assert first_day <= table.dates[7] <= datetime.date.today().isoformat()
    shown = capsys.readouterr().out
    assert "36 cells up to length 8" in shown and main(["table", "list"]) == 0 and capsys.readouterr().out == shown
    assert len(server.requests) == 2


def test_a_whole_quantum_table(server, download):
    server.replies["/QECC/Tables_color.php?q=49&n0=1&n1=100&k0=0&k1=100"] = (200, overview(7, range(1, 101), True), {})
    assert download("--quantum") == 0
    assert read_best_known(q=7, quantum=True) == cells(7, range(1, 101), True)
    with pytest.raises(ValueError, match="no table of linear codes"):
        read_best_known(q=7)


@pytest.mark.parametrize(
    ("reply", "status", "message"),
    [
        ((429, "", {"Retry-After": "600"}), 2, "refused the request (HTTP 429); it asks you to wait 600 s"),
        ((403, "", {}), 2, "refused the request (HTTP 403)"),
        ((500, PAGE, {}), 2, "HTTP 500"),
        ((200, "bad range for the length", {}), 2, "it says 'bad range for the length'"),
        ((200, "", {}), 2, "it is empty"),
        ((200, PAGE[:2000], {}), 2, "page was cut short"),
        ((200, PAGE[:2000], {"Content-Length": len(PAGE)}), 2, "reply was cut short"),
        ((200, "ffff\r\n" + PAGE[:2000], {"Transfer-Encoding": "chunked"}), 2, "reply was cut short"),
        ((200, overview(5, range(1, 9)), {}), 2, "got one of linear codes over GF(5)"),
        ((None, "", {}), 3, "within the time limit"),
    ],
)
def test_a_failure_is_not_retried_and_leaves_the_kept_table(server, download, capsys, reply, status, message):
    assert download() == 0
    server.replies[LINEAR] = reply
    assert download("--time-limit", 300 if reply[0] else 0.5) == status
    assert message in capsys.readouterr().err and len(server.requests) <= 4
    assert read_best_known() == cells(7, range(1, 9))


@pytest.mark.parametrize(
    ("status", "robots", "is_fetched"),
    [
        (200, "User-agent: *\nDisallow: /BKLC/", False),
        (200, "User-agent: *\nDisallow: /*.php?", False),
        (200, "User-agent: SkewCodes\nUser-agent: other\nDisallow: /\n\nUser-agent: *\nDisallow:", False),
        (200, "User-agent: *\nCrawl-delay: 9999", False),
        (200, "User-agent: *\nDisallow: /\nAllow: /BKLC/Tables # for all\nCrawl-delay: 0.01", True),
        (200, "User-agent: other\nDisallow: /\nUser-agent: *\nDisallow: /*.php$", True),
        (429, "", False),
        (503, "", False),
    ],
)
def test_robots_txt_is_obeyed(server, download, status, robots, is_fetched):
    server.replies["/robots.txt"] = (status, robots, {})
    assert (download() == 0, len(server.requests)) == (is_fetched, 1 + is_fetched)


def test_nothing_is_asked_in_vain_and_no_file_of_the_user_is_lost(server, download, tmp_path, capsys):
    path = tmp_path / "out.csv"
    assert download("--output", path) == download("--output", path) == 0
    path.write_text(text := path.read_text() + "# my note\n")
    server.requests.clear()
    assert (
        download("--output", path) == download("--output", tmp_path / "no" / "out.csv") == download("--field", 11) == 2
    )
    assert "only for q = 2, 3, 4, 5, 7, 8, 9" in capsys.readouterr().err
    assert (server.requests, path.read_text()) == ([], text)
