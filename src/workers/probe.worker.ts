// Shows that a worker can be started this way.
self.postMessage(true);

export {};
