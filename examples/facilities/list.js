import { formatArea } from 'geo-image-measure/core';

/** Keeps a row for each measurement of every sheet, from the control's events alone. */
export function showList(control, list) {
  const rows = new Map();

  function addRow(id, sheetId) {
    const row = document.querySelector('template').content.firstElementChild.cloneNode(true);
    const select = () => {
      control.sheetId = sheetId;
      control.select(id);
    };
    row.dataset.id = id;
    row.querySelector('.name').onclick = select;
    row.querySelector('.check').onclick = () => {
      select();
      control.updateMeasurement(id, { data: { checked: new Date().toISOString() } });
    };
    rows.set(`${sheetId} ${id}`, list.appendChild(row));
    return row;
  }

  function fill(row, { name, type, value, margin, data }) {
    const size = type === 'area' && value !== null ? `${formatArea(value, { margin })}. ` : '';
    const state = data?.checked
      ? `Checked on ${new Date(data.checked).toLocaleDateString()}`
      : 'Never checked';
    row.querySelector('.name').textContent = name;
    row.querySelector('small').textContent = size + state;
  }

  control.addEventListener('measure-add', ({ detail: { measurement, sheetId } }) => {
    fill(addRow(measurement.id, sheetId), measurement);
  });
  control.addEventListener('measure-update', ({ detail: { measurement, sheetId } }) => {
    const row = rows.get(`${sheetId} ${measurement.id}`);
    if (row) fill(row, measurement);
  });
  control.addEventListener('measure-remove', ({ detail: { id, sheetId } }) => {
    rows.get(`${sheetId} ${id}`)?.remove();
    rows.delete(`${sheetId} ${id}`);
  });
  control.addEventListener('selection-change', ({ detail: { ids } }) => {
    for (const row of rows.values()) row.ariaCurrent = String(ids.includes(row.dataset.id));
  });
}
