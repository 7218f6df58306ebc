#!/usr/bin/env python3
"""Tests the Jupyter kernel with the real client: notebook.py PATH-OF-IMP [NAME-OF-TEST ...]

The client is installed beside the program, unless Python has it already. Every kernel is started
here, from a temporary data folder, and listens on the loopback interface.
"""

import base64
import importlib.util
import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

IMP = Path(sys.argv.pop(1)).resolve()
PROJECT = Path(__file__).resolve().parent.parent
PACKAGES = ["jupyter_client", "nbformat", "nbclient"]
PATIENCE = 60  # seconds, for a loaded machine

CLIENT = IMP.parent / "jupyter-client"
sys.path.insert(0, str(CLIENT))
if not all(importlib.util.find_spec(package) for package in PACKAGES):
    options = ["--quiet", "--no-compile", "--no-warn-conflicts", "--target", CLIENT]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, *PACKAGES], check=True)
    sys.path_importer_cache.clear()

FOLDER = tempfile.TemporaryDirectory()
os.chdir(FOLDER.name)
os.environ["JUPYTER_DATA_DIR"] = str(Path(FOLDER.name, "data"))
subprocess.run([IMP, "--install-kernel"], check=True, stdout=subprocess.DEVNULL)

import nbclient
import nbformat
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session


class Paper(unittest.TestCase):
    def test_the_notebook_runs(self):
        notebook = nbformat.read(PROJECT / "examples/paper.ipynb", as_version=4)
        nbclient.NotebookClient(notebook, timeout=PATIENCE).execute()
        nbformat.validate(notebook)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertEqual([output for output in outputs if "data" not in output], [])
        kinds = {kind for output in outputs for kind in output.data}
        self.assertEqual(kinds, {"text/plain", "text/latex", "image/png", "image/svg+xml"})
        self.assertIn("Y*Z - X*W", [output.data["text/plain"] for output in outputs])


class WithKernel(unittest.TestCase):
    """The tests of each subclass share one kernel."""

    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name="imp", stderr=subprocess.DEVNULL)
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.addClassCleanup(cls.client.stop_channels)

    def reply(self, request):
        """The content of the next reply, which must be to this request."""
        message = self.client.get_shell_msg(timeout=PATIENCE)
        while message["msg_type"] == "kernel_info_reply":
            message = self.client.get_shell_msg(timeout=PATIENCE)
        self.assertEqual(message["parent_header"]["msg_id"], request)
        return message["content"]

    def published(self, request):
        """The kind and the content of each message about a request, until the kernel is idle."""
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in ("status", "execute_input"):
                yield message["msg_type"], message["content"]

    def reply_on_control(self, kind, content=None):
        self.client.control_channel.send(self.client.session.msg(kind, content))
        return self.client.get_control_msg(timeout=PATIENCE)["content"]

    def run_cell(self, code, status="ok", **options):
        request = self.client.execute(code, **options)
        outputs = list(self.published(request))
        self.assertEqual(self.reply(request)["status"], status, outputs)
        return outputs

    def data(self, code):
        return self.run_cell(code)[-1][1]["data"]

    def text(self, code):
        return self.data(code)["text/plain"]


class Requests(WithKernel):
    def test_results_come_as_text_and_tex(self):
        data = self.data("QQ[x, y]; x^2/2 - y")
        self.assertEqual(data["text/plain"], "(1/2)*x^2 - y")
        self.assertEqual(data["text/latex"], r"$\displaystyle \frac{1}{2}\mkern2mu x^{2}-y$")
        self.assertEqual(self.text("2*oo - x^2 + 2*y"), "0")
        count = self.run_cell("41")[-1][1]["execution_count"]
        self.assertEqual(self.text(f"o{count} + 1"), "42")
        self.assertEqual(self.data('"a_b"'), {"text/plain": "a_b"})
        self.assertIn(r"\begin{aligned}", self.data("(x + y + 1)^8")["text/latex"])
        self.assertEqual(self.run_cell("1 + 1;"), [])
        self.assertEqual(self.run_cell("print 1; 2", silent=True), [])
        request = self.client.execute("", user_expressions={"sum": "1 + 2"})
        self.assertEqual(self.reply(request)["user_expressions"]["sum"]["data"]["text/plain"], "3")

    def test_output_keeps_its_order(self):
        outputs = self.run_cell('print 1\nprint 2\n3\nstderr << "4";\n5')
        kinds = [content.get("name", kind) for kind, content in outputs]
        self.assertEqual(kinds[-3:], ["display_data", "stderr", "execute_result"])
        self.assertEqual("".join(content["text"] for _, content in outputs[:-3]), "1\n2\n")

    def test_large_output_is_cut(self):
        data = self.data("QQ[x, y, z]; (x + y + z + 1)^20")
        self.assertEqual(list(data), ["text/plain"])
        self.assertLess(len(data["text/plain"]), 10_000)
        outputs = self.run_cell('line = concatenate(1000 : "x"); for i to 3000 do print line')
        printed = "".join(content["text"] for _, content in outputs)
        self.assertLess(len(printed), 1_001_000)
        self.assertIn("left out", outputs[-1][1]["text"])

    def test_pictures_are_inline(self):
        png = self.data("QQ[s, t]; plot({s, t, s*t}, Size => {40, 30})")["image/png"]
        self.assertEqual(base64.b64decode(png)[:4], b"\x89PNG")
        self.assertIn("<path", self.data("plot {cos t, sin t}")["image/svg+xml"])
        self.assertIn("<iframe", self.data('plot({t, t^2, t^3}, "cubic.html")')["text/html"])
        self.assertTrue(Path("cubic.html").exists())

    def test_completion_counts_characters(self):
        self.run_cell("myIdeal = 1")
        reply = self.reply(self.client.complete('"𝔸φ"; implicitiz + 1', 16))
        self.assertEqual(reply["matches"], ["implicitize"])
        self.assertEqual((reply["cursor_start"], reply["cursor_end"]), (6, 16))
        self.assertEqual(self.reply(self.client.complete("myI"))["matches"], ["myIdeal"])
        strategies = self.reply(self.client.complete("implicitize(P, Strategy => "))["matches"]
        self.assertIn("MovingPlanes", strategies)

    def test_help(self):
        def explanation(code, cursor=None):
            return self.reply(self.client.inspect(code, cursor))["data"].get("text/plain")

        self.run_cell("answer = 42")
        self.assertIn("implicitize P", explanation("implicitize", 3))
        self.assertIn("minors(k, M)", explanation("1 + minors(2, "))
        self.assertEqual(explanation("answer"), "42")
        self.assertIsNone(explanation("nothingLikeThis"))
        self.assertIn("minors(k, M)", self.text("help minors"))

    def test_unfinished_code_is_told_from_wrong_code(self):
        for code, status in [("1 + 1", "complete"), ("{1,", "incomplete"), ("1 + )", "invalid")]:
            self.assertEqual(self.reply(self.client.is_complete(code))["status"], status)

    def test_an_interrupt_aborts_the_queue(self):
        failing = self.client.execute("a = 1;\nwhile true do (print 0; for i to 10^4 do 0); a = 2")
        queued = self.client.execute("a = 3")
        next(self.published(failing))
        self.manager.interrupt_kernel()
        self.assertEqual(self.reply(failing)["ename"], "Interrupted")
        self.assertEqual(self.reply(queued)["status"], "aborted")
        self.assertEqual(self.text("a"), "1")

    def test_an_error_names_its_place(self):
        [(kind, error)] = self.run_cell("b = 1;\nb/0", status="error")
        self.assertEqual(kind, "error")
        self.assertIn("zero", error["evalue"])
        self.assertRegex("".join(error["traceback"]), r"i\d+:2:1")

    def test_a_signal_interrupts_algebra_and_keeps_variables(self):
        self.run_cell("kept = 7; R = QQ[a..h]")
        request = self.client.execute("print 0; kept = gb ideal apply(8, i -> random(5, R))")
        next(self.published(request))
        self.manager.signal_kernel(signal.SIGINT)
        self.assertEqual(self.reply(request)["ename"], "Interrupted")
        self.assertEqual(self.text("kept"), "7")

    def test_forged_and_replayed_messages_are_ignored(self):
        def frames(session, code):
            message = session.msg("execute_request", {"code": code})
            return message["header"]["msg_id"], session.serialize(message)

        self.run_cell("n = 0")
        shell = self.client.shell_channel.socket
        shell.send_multipart(frames(Session(key=b"another key"), "n = 100")[1])
        shell.send_multipart(frames(Session(key=b""), "n = 200")[1])
        shell.send_multipart([b"no", b"message"])
        request, signed = frames(self.client.session, "n = n + 1")
        shell.send_multipart([*signed[:-1], b'{"code": "n = 300"}'])
        shell.send_multipart(signed)
        shell.send_multipart(signed)
        self.assertEqual(self.reply(request)["status"], "ok")
        self.assertEqual(self.text("n"), "1")

        forged = Session(key=b"another key")
        forged.send(self.client.control_channel.socket, "shutdown_request", {"restart": False})
        self.assertEqual(self.reply_on_control("kernel_info_request")["implementation"], "imp")

    def test_a_malformed_request_gets_an_error(self):
        message = self.client.session.msg("complete_request", {"code": 5})
        self.client.shell_channel.send(message)
        self.assertEqual(self.reply(message["header"]["msg_id"])["status"], "error")

    @unittest.skipUnless(sys.platform == "linux", "reads /proc")
    def test_it_listens_only_where_the_file_says(self):
        process = Path("/proc", str(self.manager.provisioner.pid))
        own = {os.readlink(descriptor) for descriptor in (process / "fd").iterdir()}
        listening = set()
        for table in filter(Path.exists, [process / "net/tcp", process / "net/tcp6"]):
            for row in map(str.split, table.read_text().splitlines()[1:]):
                if row[3] == "0A" and f"socket:[{row[9]}]" in own:
                    listening.add(row[1])
        loopback = int.from_bytes(socket.inet_aton("127.0.0.1"), sys.byteorder)
        self.assertEqual(listening, {f"{loopback:08X}:{port:04X}" for port in self.manager.ports})


class Life(WithKernel):
    def test_heartbeat_restart_and_shutdown(self):
        heart = self.manager.connect_hb()
        heart.send(b"ping")
        self.assertTrue(heart.poll(1000 * PATIENCE))
        self.assertEqual(heart.recv(), b"ping")
        heart.close()

        self.run_cell("old = 1")
        self.manager.restart_kernel()
        self.client.wait_for_ready(PATIENCE)
        self.assertEqual(self.text("class old"), "Symbol")

        next(self.published(self.client.execute("print 0; while true do 0")))
        self.assertFalse(self.reply_on_control("shutdown_request", {"restart": False})["restart"])
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)


class ConnectionFile(unittest.TestCase):
    def test_what_cannot_be_honoured_is_refused(self):
        ports = {f"{name}_port": 0 for name in ["shell", "iopub", "stdin", "control", "hb"]}
        usual = {"ip": "127.0.0.1", "transport": "tcp", "key": "k", **ports}
        usual["signature_scheme"] = "hmac-sha256"
        for change, complaint in [
            ({"transport": "ipc"}, "only tcp"),
            ({"signature_scheme": "hmac-md5"}, "only hmac-sha256"),
            ({"key": None}, "no connection file"),
            ({}, "0 as a port"),
        ]:
            Path("connection.json").write_text(json.dumps(usual | change))
            command = [IMP, "--kernel", "connection.json"]
            run = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
            self.assertEqual(run.returncode, 1)
            self.assertIn(complaint, run.stderr)


unittest.main()
