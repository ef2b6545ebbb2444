"""Who gets in, tried on a server of the tests' own."""

import http.client
import socket
from contextlib import suppress

import nicegui
import psutil
import pytest
from starlette.exceptions import HTTPException

from ramskit.workbench.guard import UPLOAD_LIMIT, Guard

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport="
PATHS = [
    "/",
    "/start",
    "/frame/workbench.css",
    "/favicon.ico",
    f"/_nicegui/{nicegui.__version__}/static/nicegui.js",
    SOCKET + "polling",
]
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def ask(server, path, headers=None, method="GET", cookie=True):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=90)
    ours = {"Cookie": f"ramskit-{server.port}={server.token}"} if cookie else {}
    connection.request(method, path, headers={**ours, **(headers or {})})
    answer = connection.getresponse()
    answer.text = answer.read().decode(errors="replace")
    connection.close()
    return answer


@pytest.mark.parametrize(
    ("path", "headers", "admitted"),
    [*((path, {}, 200) for path in PATHS), (SOCKET + "websocket", UPGRADE, 101)],
)
def test_everything_needs_the_token_and_our_own_host_and_origin(server, path, headers, admitted):
    assert ask(server, path, {**headers, "Origin": server.origin}).status == admitted
    assert ask(server, path, headers, cookie=False).status == 403
    for foreign in (
        {"Cookie": f"ramskit-{server.port}=wrong"},
        {"Host": f"example.org:{server.port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ):
        assert ask(server, path, {**headers, **foreign}).status == 403, foreign


def test_the_printed_address_sets_the_cookie(server):
    answer = ask(server, f"/?token={server.token}", cookie=False)
    expected = f"ramskit-{server.port}={server.token}; Path=/; HttpOnly; SameSite=Strict"
    assert (answer.status, answer.getheader("Set-Cookie")) == (200, expected)
    assert server.token not in answer.text


@pytest.mark.parametrize("token", ["", "wrong", "%C3%A5", "%FF"])
def test_a_wrong_token_sets_none(server, token):
    answer = ask(server, f"/?token={token}", cookie=False)
    assert (answer.status, answer.getheader("Set-Cookie")) == (403, None)


def test_the_token_does_not_excuse_a_foreign_host(server):
    assert ask(server, f"/?token={server.token}", {"Host": "example.org"}, cookie=False).status == 403


def test_uploads_need_the_token_and_have_a_limit(server):
    path = "/_nicegui/client/none/upload/1"
    assert ask(server, path, method="POST", cookie=False).status == 403
    assert ask(server, path, {"Content-Length": str(UPLOAD_LIMIT + 1)}, "POST").status == 413


def test_the_policy_allows_no_other_source_and_no_stray_script(server):
    policy = ask(server, "/").getheader("Content-Security-Policy")
    rules = dict(rule.strip().split(" ", 1) for rule in policy.split(";"))
    assert rules["default-src"] == rules["frame-ancestors"] == "'none'"
    assert "unsafe-inline" not in rules["script-src"]
    assert "http" not in policy.replace(rules["script-src"], "")


def test_it_listens_on_loopback_alone(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    listening = {(each.family, *each.laddr) for each in sockets if each.status == psutil.CONN_LISTEN}
    assert listening == {(socket.AF_INET, "127.0.0.1", server.port)}


def test_a_study_outside_the_folder_is_not_opened(server):
    outside = server.folder.parent / "outside.yaml"
    outside.write_text("title: Private matter\n")
    names = ["../outside.yaml", str(outside), "%00.yaml"]
    try:
        (server.folder / "link.yaml").symlink_to(outside)
        names.append("link.yaml")
    except OSError:
        pass  # Windows allows links only in developer mode
    for name in names:
        text = ask(server, f"/?view=text&file={name}").text
        assert "There is no study called" in text
        assert "Private matter" not in text


def pass_through(guard, address):
    """The status that the guard gives a request with an endless body, with no server and no event loop."""
    sent = []

    async def receive():
        return {"type": "http.request", "body": bytes(10**6), "more_body": True}

    async def send(message):
        sent.append(message)

    query = address.partition("?")[2].encode()
    scope = {"type": "http", "headers": [(b"host", b"127.0.0.1:8750")], "query_string": query}
    with suppress(StopIteration):
        guard(scope, receive, send).send(None)
    return sent[0]["status"]


def test_the_address_for_the_browser_works_once():
    async def app(scope, receive, send):
        await send({"type": "http.response.start", "status": 200})

    guard = Guard(app, 8750)
    once = guard.single_use_address()
    assert [pass_through(guard, each) for each in (once, once, guard.address)] == [200, 403, 200]


def test_a_body_of_unstated_length_is_cut_off():
    async def app(scope, receive, send):
        for _ in range(UPLOAD_LIMIT // 10**6 + 1):
            await receive()

    guard = Guard(app, 8750)
    with pytest.raises(HTTPException, match="413"):
        pass_through(guard, guard.address)
