// Keeps one project and its files in a folder. It has no accounts, so it listens on loopback only.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProject } from 'geo-image-measure/formats';

const MAX_BODY_BYTES = 100e6;

const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
const versionOf = (bytes) => `"${hashOf(bytes)}"`;
const refusal = (status, message) => Object.assign(new Error(message), { status });

async function bodyOf(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  if (size > MAX_BODY_BYTES) throw refusal(413, `The limit is ${MAX_BODY_BYTES / 1e6} MB.`);
  return Buffer.concat(chunks);
}

/** A handler for Node's HTTP server, for the addresses below `/api`. */
export function backEnd(folder, firstProjectPath) {
  const projectPath = join(folder, 'project.measure.json');
  const storedProject = () => readFileSync(existsSync(projectPath) ? projectPath : firstProjectPath);

  /** A crash leaves the old file, and never half of the new one. */
  function store(path, bytes) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${path}.part`, bytes);
    renameSync(`${path}.part`, path);
  }

  async function answer(request) {
    const route = `${request.method} ${request.url}`;
    if (route === 'GET /project') {
      const body = storedProject();
      return { body, headers: { etag: versionOf(body), 'cache-control': 'no-store' } };
    }
    if (route === 'PUT /project') {
      const body = await bodyOf(request);
      parseProject(body.toString());
      if (request.headers['if-match'] !== versionOf(storedProject()))
        throw refusal(412, 'Someone else has changed this project. Reload the page to see their work.');
      store(projectPath, body);
      return { headers: { etag: versionOf(body) } };
    }
    if (route === 'POST /files') {
      // A file is named after its content, so the same plan is kept once however often it comes.
      const body = await bodyOf(request);
      const name = hashOf(body);
      store(join(folder, name), body);
      return { body: `/api/files/${name}` };
    }
    const [, name] = /^GET \/files\/([0-9a-f]{64})$/.exec(route) ?? [];
    if (!name || !existsSync(join(folder, name))) throw refusal(404, 'There is nothing at this address.');
    // The control tells a file's format from its bytes. Without a type, a browser never runs an upload as a page.
    const headers = {
      'content-type': 'application/octet-stream',
      'cache-control': 'max-age=31536000, immutable',
    };
    return { body: readFileSync(join(folder, name)), headers };
  }

  return (request, response) =>
    answer(request).then(
      ({ body, headers }) => response.writeHead(200, { 'content-type': 'text/plain', ...headers }).end(body),
      ({ status, name, message }) =>
        response
          .writeHead(status ?? (name === 'ProjectError' ? 400 : 500), { 'content-type': 'text/plain' })
          .end(message),
    );
}
