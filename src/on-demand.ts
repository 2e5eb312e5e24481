export interface OnDemand<Value> {
  /** Undefined until `load` has succeeded. */
  current?: Value;
  load(): Promise<Value>;
}

/** A value that is loaded on first use and then shared. A failure is forgotten, so the next call tries again. */
export function onDemand<Value>(load: () => Promise<Value>): OnDemand<Value> {
  let loading: Promise<Value> | undefined;
  const handle: OnDemand<Value> = {
    load: () =>
      (loading ??= load().then(
        (value) => (handle.current = value),
        (error: unknown) => {
          loading = undefined;
          throw error;
        },
      )),
  };
  return handle;
}
