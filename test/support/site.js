import { createServer } from 'node:http';
import sirv from 'sirv';

/** Serves a folder on loopback, with files that a test adds. */
export async function startSite(folder = 'build/demo') {
  const files = new Map();
  const requests = [];
  let refusalOf = () => undefined;
  const serveFolder = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    requests.push(request.url);
    const status = refusalOf(request.url);
    if (status) return response.writeHead(status).end();
    const file = files.get(request.url.split('?')[0]);
    if (!file) return serveFolder(request, response);
    response.writeHead(200, file.headers).end(file.content);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    requests,
    put(path, content, type = 'application/octet-stream', headers = {}) {
      files.set(path, { content, headers: { 'content-type': type, ...headers } });
      return origin + path;
    },
    /** `statusOf(url)` gives an error status to answer with, or nothing. Without it, all is served again. */
    refuse(statusOf = () => undefined) {
      refusalOf = statusOf;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
