import { html, nothing, type TemplateResult } from 'lit';
import { tryCalibration } from '../../calibration/errors.js';
import { chosenCrs, systemOf } from '../../crs/system.js';
import { epsgCodeOf, WEB_MERCATOR, type Crs } from '../../crs/types.js';
import { zoneCodeAt, zoneName } from '../../crs/zones.js';
import type { ExportOptions } from '../../editor/exporting.js';
import type { ProjectView } from '../../editor/interfaces.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { exportMessage } from '../../messages/en/exports.js';
import { savingMessage } from '../../messages/en/saving.js';
import { finishedOf } from '../../project/record.js';
import type { Context } from '../context.js';
import { ask } from './dialog.js';

const OTHER = 'other';

/** Where on Earth the measurements are, if the drawing would hold any that have a position. */
function placeOf({ sheet, survey: { calibration } }: ProjectView): LngLat | undefined {
  const shapes = finishedOf(sheet);
  const onPicture = shapes.find(({ space }) => space === 'image');
  if (!onPicture) return shapes[0]?.points[0];
  return calibration?.georeferenced
    ? tryCalibration(() => calibration.toLngLat(onPicture.points[0]))
    : undefined;
}

/** Degrees cannot be drawn in, and Web Mercator's metres are far from those on the ground. */
const suitsDrawing = async (crs: Crs): Promise<boolean> =>
  crs.name !== WEB_MERCATOR.name && !(await systemOf(crs)).converter.geographic;

const textOf = (crs: Crs): string =>
  epsgCodeOf(crs) ? crs.name : crs.definition + (crs.shift ? ` +towgs84=${crs.shift.join()}` : '');

/** Work that has a place on the map can be drawn in several systems, and only the user knows which one CAD expects. */
export async function askForCoordinates(context: Context): Promise<ExportOptions | undefined> {
  const { editor } = context;
  const { t } = editor.i18n;
  const place = placeOf(editor);
  if (!place) return {};
  const { crs: own } = editor.sheet;
  const zone = zoneCodeAt([unwrap(place[0]), place[1]]);
  const hasOwn = own && (await suitsDrawing(own));
  const option = (value: string, label: string, isChosen = false): TemplateResult =>
    html`<label class="toggle">
      <input type="radio" name="system" value=${value} ?checked=${isChosen} /><span>${label}</span>
    </label>`;
  const chooseOther = ({ target }: Event): void =>
    (target as HTMLInputElement).form!.querySelector<HTMLElement>(`[value=${OTHER}]`)!.click();
  return ask(context, {
    title: t(savingMessage('coordinates.title')),
    fields: html`<div role="radiogroup" aria-labelledby="dialog-title">
      ${hasOwn ? option(textOf(own), t(savingMessage('coordinates.own', { name: own.name })), true) : nothing}
      ${
        hasOwn && epsgCodeOf(own) === zone
          ? nothing
          : option(
              `EPSG:${zone}`,
              t(savingMessage('coordinates.utm', { name: `${zoneName(zone)} (EPSG:${zone})` })),
              !hasOwn,
            )
      }
      ${option('', t(savingMessage('coordinates.local')))}
      ${option(OTHER, t(savingMessage('coordinates.other')))}
      <input
        type="text"
        name="crs"
        autocomplete="off"
        spellcheck="false"
        placeholder=${t('ask.crsExample')}
        aria-label=${t('ask.crs')}
        @input=${chooseOther}
      />
    </div>`,
    async read(form) {
      const system = String(form.get('system'));
      if (system !== OTHER) return { crs: system || undefined };
      const crs = String(form.get('crs'));
      const { converter } = await chosenCrs(crs, place);
      if (converter.geographic) throw new Error(t(exportMessage('write.crsInDegrees')));
      return { crs };
    },
  });
}
