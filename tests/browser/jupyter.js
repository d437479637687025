// A real Jupyter server, and a notebook that is open in JupyterLab or Notebook.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as withHost } from "./host.js";
import { expect } from "./lab.js";
import { startServer, tool, withTools } from "./servers.js";

const TOKEN = "test";

/** A notebook's file, with these cells of code. */
export const notebookOf = (...sources) =>
  JSON.stringify({
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: "python3", display_name: "Python 3" } },
    cells: sources.map((source, i) => ({
      id: `cell-${i}`,
      cell_type: "code",
      source,
      metadata: {},
      outputs: [],
      execution_count: null,
    })),
  });

class Notebook {
  constructor(page, path) {
    this.page = page;
    this.path = path;
  }

  command(name, args) {
    return this.page.evaluate(([name, args]) => jupyterapp.commands.execute(name, args).then(() => {}), [name, args]);
  }

  async connected() {
    const connected = () => {
      const kernel = globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
      return kernel?.connectionStatus === "connected" && kernel.status === "idle";
    };
    await this.page.waitForFunction(connected, null, { timeout: 60_000 });
  }

  /** Does a command to one cell, after giving it new code if there is any. */
  async onCell(index, command, source) {
    await this.page.evaluate(
      ([index, source]) => {
        const { content } = jupyterapp.shell.currentWidget;
        content.deselectAll();
        content.activeCellIndex = index;
        if (source) content.activeCell.model.sharedModel.setSource(source);
      },
      [index, source],
    );
    await this.command(command);
  }

  /** Runs code in the kernel, and gives an expression's value. */
  async python(expression, code = "") {
    const reply = await this.page.evaluate(
      async (request) => {
        const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
        return (await kernel.requestExecute(request).done).content;
      },
      { code, user_expressions: { value: `__import__("json").dumps(${expression}).encode().hex()` } },
    );
    const value = reply.user_expressions?.value ?? reply;
    expect(value.status, value.evalue).toBe("ok");
    return JSON.parse(Buffer.from(value.data["text/plain"].slice(1, -1), "hex"));
  }

  async save() {
    await this.command("docmanager:save");
    return readFileSync(this.path, "utf8");
  }
}

export const test = withHost.extend({
  /** Notebook has uncaught errors of its own, so only those from our code count. That comes from a blob or a cell. */
  page: async ({ context }, use) => {
    const [page, faults] = [await context.newPage(), []];
    page.on("pageerror", ({ stack }) => /^ +at (?!.*\/static\/).*:\d+/m.test(stack) && faults.push(stack));
    await context.route(
      ({ hostname }) => hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await use(page);
    expect(faults).toEqual([]);
  },

  jupyter: [
    async ({ browserName: _ }, use) => {
      const folder = mkdtempSync(join(tmpdir(), "descent-lab-"));
      const settings = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR", "XDG_CONFIG_HOME", "XDG_STATE_HOME"];
      const env = Object.fromEntries(settings.map((name) => [name, join(folder, `.${name}`)]));
      const options = [
        ...["--allow-root", "--no-browser", "--ip=127.0.0.1", `--IdentityProvider.token=${TOKEN}`],
        ...["LabApp", "JupyterNotebookApp"].map((app) => `--${app}.expose_app_in_browser=True`),
        // Nothing is fetched from the network.
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        "--LabApp.news_url=None",
      ];
      const server = await startServer((port) => ["jupyter-lab", `--port=${port}`, ...options], {
        cwd: folder,
        env: withTools(env),
        path: "/api",
      });
      await use({ url: server.url, folder, env, run: (...command) => tool(folder, command, env) });
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: "worker", timeout: 120_000 },
  ],

  /** Writes a notebook and opens it, in a workspace of its own. */
  open: async ({ page, jupyter }, use) => {
    await page.setViewportSize({ width: 1280, height: 1600 });
    await use(async (name, text, app = `lab/workspaces/${name}/tree`) => {
      const notebook = new Notebook(page, join(jupyter.folder, `${name}.ipynb`));
      writeFileSync(notebook.path, text);
      await page.goto(`${jupyter.url}/${app}/${name}.ipynb?token=${TOKEN}`);
      await notebook.connected();
      return notebook;
    });
  },

  /** Opens a file with no network. nbconvert's pages ask it for MathJax and for widgets. */
  unplugged: async ({ browser }, use) => {
    const context = await browser.newContext({ offline: true });
    await context.route(/^https?:/, (route) => route.abort());
    await use(async (path) => {
      const page = await context.newPage();
      await page.goto(`file://${path}`);
      return page;
    });
    await context.close();
  },
});
