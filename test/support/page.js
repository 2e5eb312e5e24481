export const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // No name resolves, so nothing leaves this machine. One stands for a site without HTTPS.
  '--host-resolver-rules=MAP insecure.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

export const pageWith = (body) => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Test</title><link rel="icon" href="/icon.svg">
<style>body { margin: 0 } geo-image-measure { height: 100vh } h1 { position: absolute; top: -99px }</style>
<script type="module" src="/standalone/geo-image-measure.js"></script></head>
<body><main><h1>Test</h1>${body}</main></body></html>`;
