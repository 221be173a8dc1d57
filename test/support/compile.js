import { spawnSync } from 'node:child_process'

/** Runs the type checker on a project. */
export function compile(project) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), '-p', project],
    {
      encoding: 'utf8',
    },
  )
  return { status, output: stdout + stderr }
}
