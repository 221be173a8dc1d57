// Jest's own timeout cannot interrupt an endless loop, which is how a fault of the kernel often shows.
const { TestEnvironment } = require('jest-environment-node')
const { bounded } = require('../../scripts/bounded.cjs')

const LIMIT = 90_000 * Number(process.env.PROPERTY_SCALE ?? 1)

module.exports = class BoundedEnvironment extends TestEnvironment {
  handleTestEvent({ name, test }) {
    const run = test?.fn
    // A function with a parameter waits for `done`, which Jest's timeout does cover.
    if (name === 'test_start' && run?.length === 0) test.fn = () => bounded(run, LIMIT)
  }
}
