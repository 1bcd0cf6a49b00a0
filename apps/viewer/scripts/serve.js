// Serves the built playground on loopback. PORT picks the port, and 0 any free one.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

// The browser keeps edits by address, so the port stays the same from run to run.
const { PORT = '4173' } = process.env;
if (!/^\d+$/.test(PORT) || Number(PORT) > 65_535) fail(`PORT must be a number from 0 to 65535, not "${PORT}".`);

const server = createServer(sirv(fileURLToPath(new URL('../dist/playground', import.meta.url)), { dev: true }));
server.on('error', ({ code }) => fail(`Cannot listen on port ${PORT} (${code}). Set PORT to another one.`));
server.listen(Number(PORT), '127.0.0.1', () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/ (Ctrl-C stops it).`);
});

function fail(message) {
  console.error(message);
  process.exit(2);
}
