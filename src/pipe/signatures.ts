// One signature for each length: only overloads let a step's callback infer its input from the step before.
import type { Annotated, Carries, Hint, Hinted, Keep, Known } from '../emitter/hints'
import type { Emitter } from '../emitter/types'
import type { Operator, Scope } from './types'

/** An `Operator`, in the form from which a `Passing` step infers its type too. */
export type Op<In, Out, Hints = unknown> = (
  this: Carries<In> | void,
  done: (value: Out) => void,
  scope: Scope & Hints,
) => ((value: In) => void) & Carries<Out>

/** Only the last step gets `Kept`: an earlier one may feed a callback that is written for the wider type. */
type Step<In, Out, Expected, Annotation, Kept = never> = Op<
  In,
  Out,
  Hint<Expected | Known<Annotation>> & Keep<Kept>
>

/** The signatures of `pipe`, for up to 20 operators. `X`, `Y` and `Z` carry hints. */
// prettier-ignore
export interface Pipe {
  <A>(source: Emitter<A>): Emitter<A>
  <A, B, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z, Y>): Emitter<B> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z, Y>): Emitter<C> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z, Y>): Emitter<D> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z, Y>): Emitter<E> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z, Y>): Emitter<F> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z, Y>): Emitter<G> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z, Y>): Emitter<H> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z, Y>): Emitter<I> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z, Y>): Emitter<J> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z, Y>): Emitter<K> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z, Y>): Emitter<L> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z, Y>): Emitter<M> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z, Y>): Emitter<N> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z, Y>): Emitter<O> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z>, op15: Step<O, P, X, Z, Y>): Emitter<P> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z>, op15: Step<O, P, X, Z>, op16: Step<P, Q, X, Z, Y>): Emitter<Q> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z>, op15: Step<O, P, X, Z>, op16: Step<P, Q, X, Z>, op17: Step<Q, R, X, Z, Y>): Emitter<R> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z>, op15: Step<O, P, X, Z>, op16: Step<P, Q, X, Z>, op17: Step<Q, R, X, Z>, op18: Step<R, S, X, Z, Y>): Emitter<S> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z>, op15: Step<O, P, X, Z>, op16: Step<P, Q, X, Z>, op17: Step<Q, R, X, Z>, op18: Step<R, S, X, Z>, op19: Step<S, T, X, Z, Y>): Emitter<T> & Hinted<X, Y> & Annotated<Z>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, X = never, Y = never, Z = never>(source: Emitter<A>, op1: Step<A, B, X, Z>, op2: Step<B, C, X, Z>, op3: Step<C, D, X, Z>, op4: Step<D, E, X, Z>, op5: Step<E, F, X, Z>, op6: Step<F, G, X, Z>, op7: Step<G, H, X, Z>, op8: Step<H, I, X, Z>, op9: Step<I, J, X, Z>, op10: Step<J, K, X, Z>, op11: Step<K, L, X, Z>, op12: Step<L, M, X, Z>, op13: Step<M, N, X, Z>, op14: Step<N, O, X, Z>, op15: Step<O, P, X, Z>, op16: Step<P, Q, X, Z>, op17: Step<Q, R, X, Z>, op18: Step<R, S, X, Z>, op19: Step<S, T, X, Z>, op20: Step<T, U, X, Z, Y>): Emitter<U> & Hinted<X, Y> & Annotated<Z>
}

/** The signatures of `pipeline`, for up to 20 operators. */
// prettier-ignore
export interface Pipeline {
  <A>(): Operator<A, A>
  <A, B>(op1: Op<A, B>): Operator<A, B>
  <A, B, C>(op1: Op<A, B>, op2: Op<B, C>): Operator<A, C>
  <A, B, C, D>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>): Operator<A, D>
  <A, B, C, D, E>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>): Operator<A, E>
  <A, B, C, D, E, F>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>): Operator<A, F>
  <A, B, C, D, E, F, G>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>): Operator<A, G>
  <A, B, C, D, E, F, G, H>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>): Operator<A, H>
  <A, B, C, D, E, F, G, H, I>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>): Operator<A, I>
  <A, B, C, D, E, F, G, H, I, J>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>): Operator<A, J>
  <A, B, C, D, E, F, G, H, I, J, K>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>): Operator<A, K>
  <A, B, C, D, E, F, G, H, I, J, K, L>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>): Operator<A, L>
  <A, B, C, D, E, F, G, H, I, J, K, L, M>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>): Operator<A, M>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>): Operator<A, N>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>): Operator<A, O>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>): Operator<A, P>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>): Operator<A, Q>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>): Operator<A, R>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>): Operator<A, S>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>, op19: Op<S, T>): Operator<A, T>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>, op19: Op<S, T>, op20: Op<T, U>): Operator<A, U>
}
