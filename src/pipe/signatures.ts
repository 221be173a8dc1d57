// One signature for each length: only overloads let a step's callback infer its input from the step before.
import type { Emitter } from '../emitter/types'
import type { Operator as Op } from './types'

/** The signatures of `pipe`, for up to 20 operators. */
// prettier-ignore
export interface Pipe {
  <A>(source: Emitter<A>): Emitter<A>
  <A, B>(source: Emitter<A>, op1: Op<A, B>): Emitter<B>
  <A, B, C>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>): Emitter<C>
  <A, B, C, D>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>): Emitter<D>
  <A, B, C, D, E>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>): Emitter<E>
  <A, B, C, D, E, F>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>): Emitter<F>
  <A, B, C, D, E, F, G>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>): Emitter<G>
  <A, B, C, D, E, F, G, H>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>): Emitter<H>
  <A, B, C, D, E, F, G, H, I>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>): Emitter<I>
  <A, B, C, D, E, F, G, H, I, J>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>): Emitter<J>
  <A, B, C, D, E, F, G, H, I, J, K>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>): Emitter<K>
  <A, B, C, D, E, F, G, H, I, J, K, L>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>): Emitter<L>
  <A, B, C, D, E, F, G, H, I, J, K, L, M>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>): Emitter<M>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>): Emitter<N>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>): Emitter<O>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>): Emitter<P>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>): Emitter<Q>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>): Emitter<R>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>): Emitter<S>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>, op19: Op<S, T>): Emitter<T>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(source: Emitter<A>, op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>, op19: Op<S, T>, op20: Op<T, U>): Emitter<U>
}

/** The signatures of `pipeline`, for up to 20 operators. */
// prettier-ignore
export interface Pipeline {
  <A>(): Op<A, A>
  <A, B>(op1: Op<A, B>): Op<A, B>
  <A, B, C>(op1: Op<A, B>, op2: Op<B, C>): Op<A, C>
  <A, B, C, D>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>): Op<A, D>
  <A, B, C, D, E>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>): Op<A, E>
  <A, B, C, D, E, F>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>): Op<A, F>
  <A, B, C, D, E, F, G>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>): Op<A, G>
  <A, B, C, D, E, F, G, H>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>): Op<A, H>
  <A, B, C, D, E, F, G, H, I>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>): Op<A, I>
  <A, B, C, D, E, F, G, H, I, J>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>): Op<A, J>
  <A, B, C, D, E, F, G, H, I, J, K>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>): Op<A, K>
  <A, B, C, D, E, F, G, H, I, J, K, L>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>): Op<A, L>
  <A, B, C, D, E, F, G, H, I, J, K, L, M>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>): Op<A, M>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>): Op<A, N>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>): Op<A, O>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>): Op<A, P>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>): Op<A, Q>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>): Op<A, R>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>): Op<A, S>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>, op19: Op<S, T>): Op<A, T>
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(op1: Op<A, B>, op2: Op<B, C>, op3: Op<C, D>, op4: Op<D, E>, op5: Op<E, F>, op6: Op<F, G>, op7: Op<G, H>, op8: Op<H, I>, op9: Op<I, J>, op10: Op<J, K>, op11: Op<K, L>, op12: Op<L, M>, op13: Op<M, N>, op14: Op<N, O>, op15: Op<O, P>, op16: Op<P, Q>, op17: Op<Q, R>, op18: Op<R, S>, op19: Op<S, T>, op20: Op<T, U>): Op<A, U>
}
