// Other people's servers, started on loopback for a test and ended after it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";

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
