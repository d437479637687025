// Other people's programs. A server is started on loopback for a test, and ended after it.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { delimiter } from "node:path";
import { setTimeout } from "node:timers/promises";

/** The environment in which the Python tools come first. Their Node is new enough for Jupyter Book. */
export const withTools = (env) => ({
  ...process.env,
  PATH: `${process.env.PYTHON_TOOLS}${delimiter}${process.env.PATH}`,
  ...env,
});

/** Runs one of those tools to its end. */
export const tool = (cwd, [program, ...args], env) =>
  new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: withTools(env), timeout: 150_000 }, (error, printed) =>
      error ? reject(new Error(`${error.message}\n${printed}`)) : resolve(),
    );
  });

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/**
 * Runs `command(port)`, and waits until it answers at `path`. `stop` ends it and all that it started.
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
export async function startServer(command, { path = "/", ...options } = {}) {
  const port = await freePort();
  const [program, ...args] = command(port);
  const child = spawn(program, args, { ...options, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  await once(child, "spawn");
  const ended = once(child, "exit");
  const running = () => child.exitCode === null && child.signalCode === null;
  const end = () => running() && process.kill(-child.pid);
  process.on("exit", end);
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(url + path).catch(() => null))) {
    if (!running()) throw new Error(`${program} ended:\n${printed}`);
    await setTimeout(200);
  }
  return { url, stop: async () => void (end() && (await ended)) };
}
