// Its message proves that the page allows a worker from this kind of URL.
self.postMessage(true);

export {};
