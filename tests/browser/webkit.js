// WebKitGTK, which shares its engine with Safari. Playwright and Puppeteer cannot drive it, so this speaks WebDriver.

import { test as withHost } from "./host.js";
import { startServer } from "./servers.js";

/** The standard's name for an element's id in a reply. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function send(url, body, method = body ? "POST" : "GET") {
  const { value } = await (await fetch(url, { method, body: body && JSON.stringify(body) })).json();
  if (value?.error) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

function tabOf(session) {
  const evaluate = (code, ...args) =>
    send(`${session}/execute/sync`, { script: `return (${code})(...arguments)`, args });
  const find = async (selector) =>
    `${session}/element/${(await evaluate((selector) => document.querySelector(selector), selector))[ELEMENT]}`;
  return {
    evaluate,
    goto: (url) => send(`${session}/url`, { url }),
    click: async (selector) => send(`${await find(selector)}/click`, {}),
    /** A PNG of the window as it is on the screen, in base64. */
    screenshot: () => send(`${session}/screenshot`),
    async drag([x, y], [dx, dy]) {
      const move = (x, y) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
      const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      const actions = [move(x, y), down, move(x + dx / 2, y + dy / 2), move(x + dx, y + dy), up];
      await send(`${session}/actions`, { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  };
}

export const test = withHost.extend({
  tab: [
    async ({ browserName: _ }, use) => {
      const screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x1000x24"];
      const driver = await startServer(
        (port) => [...screen, process.env.WEBKITDRIVER, "--host=127.0.0.1", `--port=${port}`],
        { path: "/status" },
      );
      try {
        const { sessionId } = await send(`${driver.url}/session`, { capabilities: {} });
        const session = `${driver.url}/session/${sessionId}`;
        await send(`${session}/window/rect`, { width: 1280, height: 900 });
        await use(tabOf(session));
        await send(session, undefined, "DELETE");
      } finally {
        await driver.stop();
      }
    },
    { scope: "worker", timeout: 120_000 },
  ],
});
