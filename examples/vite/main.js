import 'geo-image-measure';

document.querySelector('geo-image-measure').addEventListener('measure-end', ({ detail: { measurement } }) => {
  document.querySelector('output').value = `${measurement.value?.toFixed(1)} m`;
});
