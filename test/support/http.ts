import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { folder } from './files.ts';

/** A loopback server for one test. It records each request, and closes when the test ends. */
export async function httpServer(handle, create = createServer) {
  const requests = [];
  const server = create((request, response) => {
    requests.push({ path: request.url, headers: request.headers, at: Date.now() });
    handle(request, response, requests.filter(({ path }) => path === request.url).length);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  const { port } = server.address();
  return { server, port, url: `http://127.0.0.1:${port}`, requests, close };
}

export function serveFolder(root) {
  return (request, response) => {
    const file = join(root, decodeURIComponent(request.url.split('?')[0]));
    if (existsSync(file) && statSync(file).isFile()) response.end(readFileSync(file));
    else response.writeHead(404).end();
  };
}

/** A self-signed certificate, valid for a day. */
export function certificate(names) {
  const root = folder();
  const [keyFile, certFile] = [join(root, 'key.pem'), join(root, 'cert.pem')];
  const request = [
    'req',
    '-x509',
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:prime256v1',
    '-nodes',
    '-days',
    '1',
    '-subj',
    '/CN=test',
  ];
  execFileSync(
    'openssl',
    [...request, '-addext', `subjectAltName=${names}`, '-keyout', keyFile, '-out', certFile],
    { stdio: 'ignore' },
  );
  return { keyFile, certFile, key: readFileSync(keyFile), cert: readFileSync(certFile) };
}
