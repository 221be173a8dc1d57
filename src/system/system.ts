import { checkFunction, reject } from '../kernel/delivery/checks'

/**
 * The recipe for a group of streams, as `system` returns it.
 *
 * @example
 * const counter: SystemSpec<{ count: StatefulStream<number> }> = system(() => ({ count: statefulStream(0) }))
 */
export interface SystemSpec<out Built = unknown> {
  /** @hidden */
  readonly build: (dependencies: never) => Built
  /** @hidden */
  readonly dependencies: readonly SystemSpec[]
  /** @hidden */
  readonly singleton: boolean
}

/**
 * What `init` makes of a spec.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * const increment = ({ count }: SystemOf<typeof counter>) => publish(count, getValue(count) + 1)
 */
export type SystemOf<Spec> = Spec extends SystemSpec<infer Built> ? Built : never

function checkSpec(caller: string, spec: SystemSpec): void {
  if (typeof spec?.build !== 'function') reject(caller, 'a system', spec)
}

/**
 * Describes a group of streams that `init` builds. `build` gets its dependencies already built. A
 * system that several others depend on is built once per `init`, unless `singleton` is false.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(1) }))
 * const doubler = system(([{ count }]) => ({ count, double: derive([count], n => n * 2) }), [counter])
 * console.log(getValue(init(doubler).double)) // logs 2
 */
export function system<Built, const Dependencies extends readonly SystemSpec[] = []>(
  build: (dependencies: { -readonly [Index in keyof Dependencies]: SystemOf<Dependencies[Index]> }) => Built,
  dependencies?: Dependencies,
  options?: { singleton?: boolean },
): SystemSpec<Built> {
  const specs: readonly SystemSpec[] = dependencies ?? []
  checkFunction('system', build)
  if (!Array.isArray(specs)) reject('system', 'an array of systems', specs)
  for (const spec of specs) checkSpec('system', spec)
  return { build, dependencies: specs, singleton: options?.singleton ?? true }
}

/**
 * Builds a system and its dependencies. Each call makes streams of its own.
 *
 * @example
 * const counter = system(() => ({ count: statefulStream(0) }))
 * publish(init(counter).count, 5)
 * console.log(getValue(init(counter).count)) // logs 0
 */
export function init<Built>(spec: SystemSpec<Built>): Built {
  checkSpec('init', spec)
  const built = new Map<SystemSpec, unknown>()
  const build = (next: SystemSpec): unknown => {
    if (!next.singleton || !built.has(next))
      built.set(next, next.build(next.dependencies.map(build) as never))
    return built.get(next)
  }
  return build(spec) as Built
}

/**
 * Returns its arguments, typed as a tuple.
 *
 * @example
 * const [size, unit] = tup(12, 'px')
 * console.log(size.toFixed(1) + unit) // logs 12.0px
 */
export function tup<Items extends unknown[]>(...items: Items): Items {
  return items
}
