"""open.py COMMAND...: uses `compound open` as a user would, through the server that it starts. The kernel must be installed already."""
import asyncio
import contextlib
import ipaddress
import json
import os
import pathlib
import pty
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import traceback
import uuid

import psutil
from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

PATIENCE = 120
compound = sys.argv[1:]
scratch = pathlib.Path(tempfile.mkdtemp(prefix="open-", dir=os.environ.get("work")))

# The user has a kernel of our name, which cannot start, and one of another name.
home = scratch / "jupyter"
for name in (".net-csharp", "other"):
    (home / "kernels" / name).mkdir(parents=True)
    (home / "kernels" / name / "kernel.json").write_text(json.dumps({"argv": ["false"], "display_name": name, "language": "none"}))
environment = {name: value for name, value in os.environ.items() if name != "JUPYTER_PATH"}
environment |= {"JUPYTER_DATA_DIR": str(home), "JUPYTER_CONFIG_DIR": str(home)}


def users_kernels():
    return {path: path.read_bytes() for path in (home / "kernels").rglob("*") if path.is_file()}


class Server:
    """`compound open`, with a terminal and a process group of its own. Jupyter handles Ctrl+C only if it has a terminal."""

    def __init__(self, *arguments):
        self.log = scratch / f"{uuid.uuid4()}.log"
        self.keyboard, terminal = pty.openpty()
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                ["env", "--default-signal=INT", *compound, "open", *arguments, "--no-browser"],
                cwd=scratch, env=environment, stdin=terminal, stdout=log, stderr=log, start_new_session=True)
        self.started = []

    def wait_for_address(self):
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(r"(127\.0\.0\.1:\d+)/\w*\?token=(\w+)", self.log.read_text())):
            assert self.process.poll() is None and time.monotonic() < deadline, self.log.read_text()
            time.sleep(0.2)
        self.host, self.token = found.groups()

    async def ask(self, path, **request):
        address = f"http://{self.host}/api/{path}?token={self.token}"
        return json.loads((await AsyncHTTPClient().fetch(address, request_timeout=PATIENCE, **request)).body)

    async def start_kernel(self, notebook):
        session = {"path": notebook, "type": "notebook", "kernel": {"name": ".net-csharp"}}
        kernel = (await self.ask("sessions", method="POST", body=json.dumps(session)))["kernel"]["id"]
        self.channels = await websocket_connect(f"ws://{self.host}/api/kernels/{kernel}/channels?token={self.token}")
        self.started = psutil.Process(self.process.pid).children(recursive=True)

    async def run(self, code):
        """The cell's plain-text results, and its complaints."""
        header = {"msg_id": uuid.uuid4().hex, "msg_type": "execute_request", "session": "open", "username": "", "version": "5.3"}
        content = {"code": code, "silent": False, "user_expressions": {}}
        await self.channels.write_message(
            json.dumps({"header": header, "parent_header": {}, "metadata": {}, "channel": "shell", "content": content}))
        results, complaints = [], []
        while True:
            message = json.loads(await asyncio.wait_for(self.channels.read_message(), PATIENCE))
            if message["channel"] != "iopub" or message["parent_header"].get("msg_id") != header["msg_id"]:
                continue
            kind, content = message["header"]["msg_type"], message["content"]
            if kind == "execute_result":
                results.append(content["data"]["text/plain"])
            elif kind == "error" or content.get("name") == "stderr":
                complaints.append(content.get("evalue") or content["text"])
            elif content.get("execution_state") == "idle":
                return results, complaints

    def assert_ended(self):
        assert self.process.wait(PATIENCE) == 0, self.log.read_text()
        assert not self.survivors(), self.survivors()

    def survivors(self):
        return [process for process in self.started if process.is_running() and process.status() != psutil.STATUS_ZOMBIE]

    def close(self):
        if self.process.poll() is None:
            self.process.terminate()
            self.process.wait(PATIENCE)
        for process in self.survivors():
            process.kill()


@contextlib.contextmanager
def check(name):
    try:
        yield
    except Exception:
        print(f"FAIL open: {name}\n{traceback.format_exc()}", flush=True)
        sys.exit(1)
    print(f"PASS open: {name}", flush=True)


async def a_new_folder(server):
    with check("a new folder gets the lessons, and a cell runs there on our kernel"):
        server.wait_for_address()
        await server.start_kernel("00-start-here.ipynb")
        assert await server.run("#!import setup.dib") == ([], [])
        assert await server.run('$"{Models.Parse("gamma(shape=3, rate=0.5)").Mean:F3}"') == (["6.000"], [])
    with check("the server and the kernel listen on loopback only"):
        assert len(server.started) >= 2, server.started
        for process in server.started:
            addresses = [socket.laddr.ip for socket in process.connections() if socket.status == psutil.CONN_LISTEN]
            assert addresses and all(ipaddress.ip_address(address).is_loopback for address in addresses), (process, addresses)
    with check("the user's other kernels are still offered"):
        assert "other" in (await server.ask("kernelspecs"))["kernelspecs"]
    with check("Ctrl+C stops the tool, the server and the kernel"):
        os.killpg(server.process.pid, signal.SIGINT)
        server.assert_ended()


async def an_unbuilt_folder(server, folder):
    with check("before the build, a cell says to build in one line, and afterwards it runs"):
        server.wait_for_address()
        (folder / "lib").rename(folder / "aside")
        await server.start_kernel("00-start-here.ipynb")
        for code in ("#!import setup.dib", "Models.Gamma.Name", "#!import setup.dib"):
            _, complaints = await server.run(code)
            assert len(complaints) == 1 and re.fullmatch("Build first: .*", complaints[0]), complaints
        (folder / "aside").rename(folder / "lib")
        assert await server.run("#!import setup.dib") == ([], [])
        assert await server.run("Models.Gamma.Name") == (["gamma"], [])
    with check("ending the tool ends the server and the kernel"):
        server.process.terminate()
        server.assert_ended()


async def main():
    folder, before = scratch / "my course é", users_kernels()
    with contextlib.closing(Server(folder.name)) as server:
        await a_new_folder(server)
    shutil.rmtree(folder / "lib")
    with contextlib.closing(Server(folder.name)) as server:
        await an_unbuilt_folder(server, folder)
    with check("the user's kernels are as they were"):
        assert users_kernels() == before


asyncio.run(main())
