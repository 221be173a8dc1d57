import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** Starts an example's server on a free port. */
export async function startExample(script) {
  const server = spawn(process.execPath, [script], {
    env: { ...process.env, PORT: 0 },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [line] = await once(server.stdout, 'data')
  return { address: String(line).match(/http\S+/)[0], stop: () => void server.kill() }
}
