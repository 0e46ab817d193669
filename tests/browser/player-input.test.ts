import { zipSync } from "fflate";
import { serve } from "../support/play.js";
import { ask, expectLines, openReporter, reporterFiles } from "../support/reporter.js";

test("in a frame from another origin, keys work after a click, do not scroll, and are released with the focus", async () => {
  const frame = `<iframe src="${await serve(await reporterFiles())}" width="320" height="240"></iframe>`;
  const page = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0;height:5000px">${frame}<input>`;
  const game = await openReporter({}, await serve(new Map([["index.html", Buffer.from(page)]])));
  await game.page.locator("input").click();
  await game.page.keyboard.press("q");
  await game.page.mouse.click(100, 100);
  await game.page.mouse.wheel(0, 100);
  for (const key of ["ArrowDown", "Space", "PageDown"]) await game.page.keyboard.press(key);
  await game.page.keyboard.down("ArrowRight");
  await expectLines(game, "keypressed down down false", "keypressed space space false", "keypressed right right false");
  await game.page.waitForTimeout(200);
  expect(await game.page.evaluate(() => scrollY)).toBe(0);
  await game.page.locator("input").click();
  await expectLines(game, "keyreleased right right", "focus false");
  expect(game.lines).not.toContain("keypressed q q false");
});

test("keys, layouts, dead keys and an input method's text arrive", async () => {
  const game = await openReporter();
  const browser = await game.page.context().newCDPSession(game.page);
  await game.page.keyboard.down("a");
  await game.page.keyboard.down("a");
  expect(await ask(game, "down", "a")).toBe("true");
  await game.page.keyboard.up("a");
  await game.page.keyboard.press("Shift+Digit1");
  await browser.send("Input.dispatchKeyEvent", { type: "keyDown", code: "KeyW", key: "z", text: "z" });
  await browser.send("Input.dispatchKeyEvent", { type: "rawKeyDown", code: "BracketLeft", key: "Dead" });
  await browser.send("Input.imeSetComposition", { text: "^", selectionStart: 1, selectionEnd: 1 });
  await browser.send("Input.insertText", { text: "ê" });
  await browser.send("Input.imeSetComposition", { text: "にほん", selectionStart: 3, selectionEnd: 3 });
  await browser.send("Input.dispatchKeyEvent", {
    type: "rawKeyDown",
    code: "Enter",
    key: "Enter",
    windowsVirtualKeyCode: 229,
  });
  await browser.send("Input.insertText", { text: "日本" });
  await ask(game, "typing", "off");
  await game.page.keyboard.press("b");
  await game.waitForLine("keyreleased b b");

  expect(game.lines).toContain("textedited にほん 3 0");
  expect(game.lines.filter((line) => line.startsWith("textinput")).map((line) => line.slice(10))).toEqual([
    "a",
    "a",
    "!",
    "z",
    "ê",
    "日本",
  ]);
  const presses = game.lines.filter((line) => line.startsWith("keypressed")).map((line) => line.slice(11, -6));
  expect(presses).toEqual(["a a", "lshift lshift", "1 1", "z w", "[ [", "b b"]);
});

test("a phone has touch, rotation and an on-screen keyboard", async () => {
  const game = await openReporter({
    context: { viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true },
  });
  const browser = await game.page.context().newCDPSession(game.page);
  const touch = (type, ...points) =>
    browser.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  await touch("touchStart", [50, 300]);
  await touch("touchStart", [50, 300], [200, 400]);
  await expectLines(game, "mousepressed 50 100 1 true 1", "touchpressed userdata 50 100 0 0 1");
  expect(await ask(game, "fingers")).toBe("2 200 200");
  await touch("touchMove", [90, 300], [200, 400]);
  await touch("touchEnd");
  await expectLines(game, "touchmoved userdata 90 100 40 0 1", "mousereleased 90 100 1 true 1");

  // A phone shows its keyboard while a text field has the focus.
  const focused = () => game.page.evaluate(() => document.activeElement.tagName);
  expect(await focused()).toBe("CANVAS");
  await ask(game, "typing", "on");
  expect(await focused()).toBe("TEXTAREA");
  await game.page.keyboard.insertText("hi");
  await game.page.evaluate(() => document.execCommand("delete"));
  await expectLines(game, "textinput hi", "keypressed backspace backspace false");
  await ask(game, "typing", "off");
  expect(await focused()).toBe("CANVAS");
  expect(game.lines.filter((line) => line.startsWith("mousepressed"))).toHaveLength(1);

  await ask(game, "mode", "resizable");
  await game.waitForLine("resize 320 640");
  const screenOrientation = { type: "landscapePrimary", angle: 90 };
  await browser.send("Emulation.setDeviceMetricsOverride", {
    width: 640,
    height: 320,
    deviceScaleFactor: 1,
    mobile: true,
    screenOrientation,
  });
  await game.waitForLine("resize 640 320");
  await ask(game, "size");
  expect(game.lines).toContain("displayrotated 1 landscape");
});

test("gamepads and dropped files arrive", async () => {
  const game = await openReporter();
  const setPad = (pressed) =>
    game.page.evaluate((pressed) => {
      const buttons = Array.from({ length: 17 }, (_, i) => ({
        pressed: pressed?.includes(i),
        value: Number(pressed?.includes(i)),
      }));
      const id = "Pad (STANDARD GAMEPAD Vendor: 045e Product: 028e)";
      navigator.getGamepads = () => [
        pressed && { id, index: 0, connected: true, mapping: "standard", axes: [0, 0, 0, 0], buttons },
      ];
      dispatchEvent(new Event("gamepadconnected"));
    }, pressed);
  await setPad([]);
  await game.waitForLine("joystickadded userdata");
  await setPad([0, 6, 12]);
  await expectLines(game, "joystickaxis userdata 3 1", "joystickpressed userdata 1", "joystickhat userdata 1 u");
  await expectLines(
    game,
    "gamepadaxis userdata triggerleft 1",
    "gamepadpressed userdata a",
    "gamepadpressed userdata dpup",
  );
  expect(await ask(game, "pad")).toBe("Pad true true 1 u");
  await setPad(null);
  await expectLines(game, "gamepadreleased userdata a", "joystickremoved userdata");

  const archive = [...zipSync({ "inner.txt": Buffer.from("inside") })];
  await game.page.evaluate((bytes) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["plain text"], "né.txt"));
    dataTransfer.items.add(new File([new Uint8Array(bytes)], "mod.zip"));
    document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, archive);
  await expectLines(game, "filedropped né.txt plain false nil", /^filedropped mod\.zip PK.* true inside$/);
});
