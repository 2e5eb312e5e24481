// Serves the built demo on this machine. PORT and HOST change where.
import { createServer } from 'node:http';
import sirv from 'sirv';

const { HOST = '127.0.0.1', PORT } = process.env;
const server = createServer(sirv('build/demo', { dev: true }));
server.on('listening', () => console.log(`The demo is at http://${HOST}:${server.address().port}/`));
server.on('error', (error) => {
  if (error.code !== 'EADDRINUSE' || PORT) throw error;
  server.listen(0, HOST);
});
server.listen(Number(PORT ?? 5173), HOST);
