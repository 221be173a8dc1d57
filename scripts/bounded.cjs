const { createContext, Script } = require('node:vm')

const [script, context] = [new Script('action()'), createContext()]

/** Runs synchronous code, and throws if it has not returned after `ms`. So a fault fails, and does not hang. */
exports.bounded = function bounded(action, ms = 1000) {
  context.action = action
  return script.runInContext(context, { timeout: ms })
}
