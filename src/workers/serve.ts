import { connect, type Caller, type Methods } from './connect.js';

/** Runs in a worker, and answers the calls of `startWorker`. Returns the way to call the methods of the page. */
export const serve = <PageApi extends Methods>(methods: Methods): Caller<PageApi> =>
  connect<PageApi>(self as never, methods).call;
