import * as brooklet from 'brooklet'
import * as inspect from 'brooklet/inspect'
import * as queries from 'brooklet/query'

Object.assign(globalThis, { brooklet, inspect, queries })
