// The form of examples/quote-form, in the user's language and without a server.
import { formatArea } from './standalone/geo-image-measure.js';

const EUROS_PER_SQUARE_METER = 49;

const locale = navigator.language;
const euros = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR', maximumFractionDigits: 0 });
const areaText = ({ value, margin }) => (value ? formatArea(value, { margin, locale, units: 'm2' }) : '–');

export function startQuoteForm(form, receipt) {
  const { floor, area, price } = form.elements;
  floor.warnOnLeave = false;
  // The customer's own plan takes the place of ours, so what they tried on that must not count.
  floor.addEventListener('files-offer', () => floor.clear());
  floor.addEventListener('change', () => {
    const total = floor.totals[0]?.area ?? {};
    area.value = areaText(total);
    price.value = total.value ? euros.format(total.value * EUROS_PER_SQUARE_METER) : '–';
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const { measurements } = JSON.parse(new FormData(form).get('floor'));
    const rows = measurements.map((room) =>
      Object.assign(document.createElement('li'), { textContent: `${room.name}: ${areaText(room)}` }),
    );
    receipt.querySelector('ul').replaceChildren(...rows);
    receipt.showModal();
  });
}
