import { text } from 'node:stream/consumers';

/** Stands in for the shop's server, and answers with what it was sent. */
async function receiveQuote(request, response) {
  const fields = new URLSearchParams(await text(request));
  const { measurements } = JSON.parse(fields.get('floor'));
  const rooms = measurements.map(({ name, value }) => `${name}: ${value?.toFixed(1) ?? 'unknown'} m²`);
  response.setHeader('content-type', 'text/plain; charset=utf-8');
  response.end([`We will send a quote to ${fields.get('email')} for:`, ...rooms].join('\n'));
}

const shop = {
  name: 'shop',
  configureServer({ middlewares }) {
    middlewares.use('/quote', (request, response, fail) => receiveQuote(request, response).catch(fail));
  },
};

export default { plugins: [shop] };
