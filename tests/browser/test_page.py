#!/usr/bin/env python3
"""Steps through the page of `podium run --dump` in headless Chromium.

usage: tests/browser/test_page.py [SCREENSHOT.png]

Needs build/podium and Debian's chromium. It is not part of scripts/test, which should not need a browser.
"""
import base64
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
HOSTILE = '</script><b id="x">&amp; "ü"\\'
SCREENSHOT = sys.argv.pop(1) if len(sys.argv) > 1 else None


class Browser:
    """One tab, driven over Chromium's debugging pipe."""

    def __init__(self, profile: Path) -> None:
        self.process = subprocess.Popen(
            ["bash", "-c", 'exec chromium "$@" 3<&0 4>&1 >/dev/null 2>&1', "chromium", "--headless", "--no-sandbox",
             "--remote-debugging-pipe", "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1400,900", f"--user-data-dir={profile}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread = b""
        self.events: list[dict[str, Any]] = []
        self.route: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.route = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Runtime", "Network"):
            self.call(f"{domain}.enable")

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.unread:
            block = os.read(self.process.stdout.fileno(), 1 << 16)
            if not block:
                raise RuntimeError("Chromium has ended")
            self.unread += block
        text, self.unread = self.unread.split(b"\0", 1)
        message: dict[str, Any] = json.loads(text)
        self.events.append(message)
        return message

    def call(self, method: str, **params: Any) -> Any:
        assert self.process.stdin
        request = {"id": 1, "method": method, "params": params, **self.route}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while "id" not in (message := self.receive()):
            pass
        return message["result"]

    def open(self, page: Path) -> None:
        self.call("Page.navigate", url=page.as_uri())
        while self.receive().get("method") != "Page.loadEventFired":
            pass

    def evaluate(self, expression: str) -> Any:
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True)["result"].get("value")

    def text(self, selector: str) -> str:
        return str(self.evaluate(f"document.querySelector({json.dumps(selector)}).innerText"))

    def box(self, selector: str) -> dict[str, float]:
        return dict(self.evaluate(f"document.querySelector({json.dumps(selector)}).getBoundingClientRect().toJSON()"))

    def mouse(self, kind: str, x: float, y: float, **more: Any) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **{"button": "left", "clickCount": 1, **more})

    def click(self, selector: str) -> None:
        box = self.box(selector)
        for kind in ("mousePressed", "mouseReleased"):
            self.mouse(kind, box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def press(self, key: str) -> None:
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key)

    def close(self) -> None:
        self.route = {}
        self.call("Browser.close")
        self.process.communicate()


class PageTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.addCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        (folder / "names.cnf").write_text(f"c 1 bank\nc 2 card\nc 3 {HOSTILE}\nc 4 standard\n", encoding="utf-8")
        (folder / "weights").write_text("1 2\n2 2\n3 1\n")
        subprocess.run([ROOT / "build/podium", "run", ROOT / "examples/eshop/eshop.nnf", "--names", "names.cnf",
                        "-w", "weights", "-o", "out.dot", "--dump", "steps", "-p",
                        "topk-annotate:k=2:what=solutions,topk-transform:keep-unused,simplify"], cwd=folder, check=True)
        # Alone in another folder, the page must work all the same.
        page = (folder / "steps/index.html").rename(folder / "alone.html")
        self.browser = Browser(folder / "profile")
        self.addCleanup(self.browser.close)
        self.browser.open(page)

    def tearDown(self) -> None:
        methods = [event.get("method") for event in self.browser.events]
        self.assertNotIn("Runtime.exceptionThrown", methods)
        requested = [event["params"]["request"]["url"] for event in self.browser.events
                     if event.get("method") == "Network.requestWillBeSent"]
        self.assertEqual([Path(url).name for url in requested if not url.startswith("data:")], ["alone.html"])

    def test_steps_by_key_and_by_click(self) -> None:
        self.assertEqual(self.browser.text("#step-name"), "input")
        self.browser.press("ArrowRight")
        self.assertEqual(self.browser.text("#step-name"), "topk-annotate k=2 what=solutions")
        self.browser.click("#steps button:last-child")
        self.browser.press("ArrowRight")
        self.assertEqual(self.browser.text("#step-name"), "simplify")
        self.assertRegex(self.browser.text("#facts"), r"(?s)Nodes\s+\d+.*deterministic.*Time\s+[\d.]+ m?s")
        self.browser.click("#previous")
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('.cluster').length"), 9)

    def test_a_node_shows_its_full_annotation_as_text(self) -> None:
        self.browser.press("ArrowRight")
        self.browser.click("#item17")
        self.assertIn(f"5: bank, card, {HOSTILE}, ¬standard", self.browser.text("#details"))
        self.assertIsNone(self.browser.evaluate("document.getElementById('x')"))
        if SCREENSHOT:
            Path(SCREENSHOT).write_bytes(base64.b64decode(self.browser.call("Page.captureScreenshot")["data"]))

    def test_pans_and_zooms(self) -> None:
        start = self.browser.box("#item17")
        self.browser.mouse("mousePressed", 400, 700)
        self.browser.mouse("mouseMoved", 460, 670)
        self.browser.mouse("mouseReleased", 460, 670)
        moved = self.browser.box("#item17")
        self.assertAlmostEqual(moved["x"] - start["x"], 60, delta=1)
        self.assertAlmostEqual(moved["y"] - start["y"], -30, delta=1)
        self.browser.mouse("mouseWheel", 600, 400, button="none", deltaX=0, deltaY=-100)
        self.browser.click("#zoom-in")
        self.assertAlmostEqual(self.browser.box("#item17")["width"] / start["width"], 1.15 * 1.3, delta=0.03)
        self.browser.click("#fit")
        self.assertAlmostEqual(self.browser.box("#item17")["x"], start["x"], delta=1)


if __name__ == "__main__":
    unittest.main()
