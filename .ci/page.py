#!/usr/bin/env python3
"""Tests the page that plot writes, in headless Chromium: page.py PATH-OF-IMP

The browser is the one that CHROMIUM names, or else the first on the PATH. It is driven through the
DevTools protocol on a pair of pipes, so this needs no package and opens no port.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PATIENCE = 120  # seconds for the whole test, on a loaded machine

# A long, thin ellipsoid along x. It is a bar from the front, and a disc after a quarter turn.
SCRIPT = """QQ[u, v];
plot({4*cos v, sin v * cos u, sin v * sin u}, "bar.html", Viewpoint => {0, -1, 0},
    Size => {400, 300}, Title => "a <b>ar")"""

# The width and the height of what is not white, in the pixels of Size.
EXTENT = """(() => {
  const canvas = document.querySelector("canvas");
  const data = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  const columns = new Set(), rows = new Set();
  for (let k = 0; k < data.length / 4; k++) {
    if (data[4 * k] === 255 || data[4 * k + 3] === 0) continue;
    columns.add(k % canvas.width);
    rows.add(Math.floor(k / canvas.width));
  }
  return [columns.size, rows.size].map(count => count * 400 / canvas.width);
})()"""

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --remote-debugging-pipe""".split()


class Browser:
    """One tab, without a network."""

    def __init__(self, folder):
        names = ["chromium", "chromium-browser", "google-chrome"]
        program = os.environ.get("CHROMIUM") or next(filter(shutil.which, names), None)
        if not program:
            sys.exit("there is no chromium on the PATH; install it, or set CHROMIUM")
        flags = [*FLAGS, f"--user-data-dir={folder}", "--host-resolver-rules=MAP * ~NOTFOUND"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium refuses to start as root otherwise.
        # The browser reads commands from descriptor 3, and answers on 4.
        shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        self.process = subprocess.Popen(
            [*shell, program, *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.unread = b""
        self.count = 0
        self.events = []
        self.session = {}

    def open_tab(self):
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **target, flatten=True)
        for domain in ["Network", "Runtime", "Page"]:
            self.call(f"{domain}.enable")
        speeds = {"latency": 0, "downloadThroughput": -1, "uploadThroughput": -1}
        self.call("Network.emulateNetworkConditions", offline=True, **speeds)

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1()
            assert more, "the browser has ended"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.count += 1
        command = {"id": self.count, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.count:
            pass
        assert "result" in answer, answer
        return answer["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def value(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        return answer["result"].get("value")

    def mouse(self, kind, x, y, **more):
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def await_extent(self, what, width, height):
        deadline = time.monotonic() + PATIENCE / 4
        while True:
            extent = self.value(EXTENT)
            if extent and abs(extent[0] - width) < 4 and abs(extent[1] - height) < 4:
                return
            assert time.monotonic() < deadline, f"{what}: {extent}, not {[width, height]}"
            time.sleep(0.05)

    def close(self):
        # The browser ends when its pipe closes.
        self.process.stdin.close()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()


def check(browser, page):
    browser.open_tab()
    browser.call("Page.navigate", url=page.as_uri())
    # The length fills 96% of the height of the picture, and is four times the thickness.
    browser.await_extent("at first", 288, 72)
    assert browser.value("document.title") == "a <b>ar"

    box = browser.value("document.querySelector('canvas').getBoundingClientRect().toJSON()")
    x, y = box["left"] + 50, box["top"] + 150
    quarter_turn = 236  # pixels
    browser.mouse("mousePressed", x, y, button="left", clickCount=1)
    browser.mouse("mouseMoved", x + quarter_turn, y, button="left")
    browser.mouse("mouseReleased", x + quarter_turn, y, button="left", clickCount=1)
    browser.mouse("mouseMoved", x, y)  # With the button up, this turns nothing.
    browser.await_extent("after a drag", 72, 72)

    browser.mouse("mouseWheel", x, y, deltaX=0, deltaY=-347)
    browser.await_extent("after a scroll", 144, 144)

    requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    assert requests == [page.as_uri()], requests
    assert not browser.seen("Runtime.exceptionThrown"), browser.seen("Runtime.exceptionThrown")


def main():
    imp = Path(sys.argv[1]).resolve()
    signal.signal(signal.SIGALRM, lambda *_: sys.exit("the browser does not answer"))
    signal.alarm(PATIENCE)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        subprocess.run([imp, "-e", SCRIPT], cwd=folder, check=True)
        browser = Browser(Path(folder, "profile"))
        try:
            check(browser, Path(folder, "bar.html"))
        finally:
            browser.close()
    print("the page loads without a network, draws, turns and zooms")


if __name__ == "__main__":
    main()
