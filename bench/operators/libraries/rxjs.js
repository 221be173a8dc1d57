import * as rx from 'rxjs'

export default {
  operators: {
    ...rx,
    subject: () => new rx.Subject(),
    send: (subject, value) => subject.next(value),
    complete: subject => subject.complete(),
    listen: (observable, listener) => observable.subscribe(listener),
    pipe: (source, ...steps) => source.pipe(...steps),
    empty: rx.EMPTY,
  },
}
