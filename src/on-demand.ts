export interface OnDemand<Module> {
  /** Nothing until `load` has finished. */
  current?: Module;
  load(): Promise<Module>;
}

/** Code that loads on first use, for callers that cannot wait for it each time. */
export function onDemand<Module>(load: () => Promise<Module>): OnDemand<Module> {
  const handle: OnDemand<Module> = { load: async () => (handle.current ??= await load()) };
  return handle;
}
