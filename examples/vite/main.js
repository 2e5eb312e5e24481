import 'geo-image-measure';
import { formatArea, formatLength } from 'geo-image-measure/core';

const element = document.querySelector('geo-image-measure');
element.addEventListener('project-change', () => {
  // Figures are in metres and square metres, and null while there are none.
  const figures = element.totals.flatMap(({ length, area }) => [
    length && formatLength(length.value, { margin: length.margin }),
    area && formatArea(area.value, { margin: area.margin }),
  ]);
  document.querySelector('output').value = figures.filter(Boolean).join(' and ') || 'nothing yet';
});
