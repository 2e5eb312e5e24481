import { tryCalibration } from '../../calibration/errors.js';
import { cached } from '../../cached.js';
import type { Editor } from '../../editor/editor.js';
import { destination } from '../../geodesy/direct.js';
import { calipers, type Calipers } from '../../measure/calipers.js';
import { circleRim } from '../../measure/figures.js';
import { WORLD_SURFACE } from '../../measure/world-surface.js';
import type { Survey } from '../../project/survey.js';
import type { Measurement } from '../../project/types.js';
import { weaknessOf } from '../../project/weakness.js';
import { colorOf, COLORS, WIDTHS, type Stroke } from './looks.js';
import type { Mark } from './mark.js';
import { openings } from './openings.js';
import type { Projector } from './projector.js';

/** In CSS pixels: a shorter residual is hidden by its own arrowhead. */
const MIN_ARROW_LENGTH = 9;

/** Lines and marks that guide the user, and that hit testing ignores. */
export interface Aid {
  strokes: Stroke[];
  marks: Mark[];
}

const NOTHING: Aid = { strokes: [], marks: [] };

/** Pins, each with an arrow from where it is on the picture to where its position is. */
function pins(editor: Editor, projector: Projector): Aid {
  const { selection, i18n, tool } = editor;
  const sheet = editor.tool.display.proposedSheet ?? editor.sheet;
  const { survey } = projector;
  if (tool.display.hidesWork) return NOTHING;
  // Once the measuring has started, they step back.
  const isQuiet = sheet.measurements.length > 0 && tool.editedList !== 'pins' && selection?.list !== 'pins';
  const aid: Aid = { strokes: [], marks: [] };
  sheet.pins.forEach((pin, index) => {
    const [onPicture, onGround] = [projector.toMap('image', pin.pixel), projector.toMap('world', pin.lngLat)];
    const at = projector.pane === 'image' ? onPicture : onGround;
    const color = !pin.enabled
      ? COLORS.muted
      : survey.calibration?.pins[index].outlier
        ? COLORS.wrong
        : COLORS.reference;
    const ref = { list: 'pins', id: pin.id, ring: 0, index: 0 } as const;
    const selected = selection?.list === 'pins' && selection.id === pin.id;
    const name = (): string => i18n.t('pin.name', { number: index + 1 });
    const handle = selected && editor.mayEdit(ref) ? { ref, name } : undefined;
    const states = `${selected ? 'selected' : ''} ${color === COLORS.wrong ? 'wrong' : isQuiet ? 'quiet' : ''}`;
    if (at)
      aid.marks.push({
        key: `pin ${pin.id}`,
        kind: 'pin',
        at,
        color,
        states,
        text: () => String(index + 1),
        handle,
      });
    const path = onPicture && onGround && pin.enabled && projector.mapPath([onPicture, onGround]);
    if (!path) return;
    const span: Mark['span'] = { ends: [onPicture, onGround], minLength: MIN_ARROW_LENGTH };
    aid.strokes.push({ paths: [path], color, width: 2 });
    aid.marks.unshift({
      key: `arrow ${pin.id}`,
      kind: 'arrow',
      at: onGround,
      from: path.at(-2),
      color,
      span,
    });
  });
  return aid;
}

/** The north arrow as it was marked, while the references are being worked on. */
function northArrow({ sheet: { north }, toolDescriptor }: Editor, projector: Projector): Aid {
  const path = north && toolDescriptor.calibrates && projector.path('image', [north.from, north.to]);
  if (!path) return NOTHING;
  const color = COLORS.reference;
  return {
    strokes: [{ paths: [path], color, width: 2 }],
    marks: [{ key: 'north', kind: 'arrow', at: path.at(-1)!, from: path.at(-2), color }],
  };
}

function places({ sheet }: Editor, projector: Projector): Aid {
  const marks = (sheet.places ?? []).flatMap(({ name, lngLat }, i): Mark[] => {
    const at = projector.toMap('world', lngLat);
    if (!at) return [];
    return [
      { key: `place ${i}`, kind: 'dot', at, color: COLORS.reference },
      { key: `place name ${i}`, kind: 'note', at, text: () => name.slice(0, 40) },
    ];
  });
  return { strokes: [], marks };
}

/** What a search has found, until it is pinned or measured. */
function foundPlace({ recent, sheet }: Editor, projector: Projector): Aid {
  const at =
    projector.pane === 'world' && !sheet.pins.length && !sheet.measurements.length && recent.foundPlace;
  return at ? { strokes: [], marks: [{ key: 'found', kind: 'advice', at }] } : NOTHING;
}

function pendingPinMark({ tool, sheet }: Editor, projector: Projector): Aid {
  const { pendingPin } = tool.display;
  const at = pendingPin && projector.toMap(pendingPin.space, pendingPin.point);
  const text = (): string => String(sheet.pins.length + 1);
  return at
    ? {
        strokes: [],
        marks: [{ key: 'half pin', kind: 'pin', at, color: COLORS.reference, states: 'pending', text }],
      }
    : NOTHING;
}

function partner({ tool, i18n }: Editor, projector: Projector): Aid {
  const at = projector.pane === 'world' && tool.display.partner;
  const text = (): string => i18n.t('pin.partner');
  return at ? { strokes: [], marks: [{ key: 'partner', kind: 'advice', at, text }] } : NOTHING;
}

export const calipersOf = cached((survey: Survey) =>
  cached((shape: Measurement): Calipers | undefined => {
    const { surface } = survey.read(shape);
    return shape.type === 'area' && surface ? tryCalibration(() => calipers(shape, surface)) : undefined;
  }),
);

function caliperLines({ selectedShape: shape, survey, settings }: Editor, projector: Projector): Aid {
  const found = shape && settings.showCalipers && calipersOf(survey)(shape);
  if (!found) return NOTHING;
  const paths = [found.longest, found.shortest].flatMap(({ line }) => [
    projector.path(shape.space, line) ?? [],
  ]);
  return { strokes: [{ paths, color: colorOf(shape), width: WIDTHS.thin, dashed: true }], marks: [] };
}

function livePosition({ live }: Editor, projector: Projector): Aid {
  const center = live.fix?.lngLat;
  const at = center && projector.toMap('world', center);
  if (!center || !at) return NOTHING;
  const rim = circleRim([center, destination(center, 0, live.radius)], WORLD_SURFACE);
  const ring = projector.path('world', [...rim, rim[0]]);
  const from =
    live.heading === undefined
      ? undefined
      : projector.toMap('world', destination(center, live.heading, -0.5));
  return {
    strokes: ring ? [{ paths: [ring], color: COLORS.here, width: 1, fill: 0.14 }] : [],
    marks: [{ key: 'here', kind: 'here', at, from, color: COLORS.here, states: from ? 'heading' : '' }],
  };
}

function weakestSpot({ settings, sheet, i18n, dragging, tool }: Editor, projector: Projector): Aid {
  const awaitsPin = tool.display.showsWeakestSpot && projector.pane === 'image';
  const weakness = (settings.showWeakness || awaitsPin) && !dragging ? weaknessOf(sheet) : undefined;
  const at = weakness?.weakest && projector.toMap('image', weakness.weakest);
  if (!at) return NOTHING;
  return {
    strokes: [],
    marks: [{ key: 'advice', kind: 'advice', at, text: () => i18n.t(`weakness.next.${weakness.of}`) }],
  };
}

/** The corners by which a picture is turned and scaled. */
function grips({ tool }: Editor, projector: Projector): Aid {
  const corners = (tool.display.grips ?? [])
    .map((pixel) => projector.toMap('image', pixel))
    .filter((at) => !!at);
  if (!corners.length) return NOTHING;
  return {
    strokes: [
      {
        paths: [projector.mapPath([...corners, corners[0]])],
        color: COLORS.reference,
        width: 2,
        dashed: true,
      },
    ],
    marks: corners.map((at, i) => ({ key: `grip ${i}`, kind: 'grip', at, color: COLORS.reference })),
  };
}

function marker({ tool }: Editor, projector: Projector): Aid {
  const { marker: pixel } = tool.display;
  const at = pixel && projector.toMap('image', pixel);
  return at ? { strokes: [], marks: [{ key: 'marker', kind: 'dot', at, color: COLORS.reference }] } : NOTHING;
}

export function aidsOf(editor: Editor, projector: Projector): Aid {
  const aids = [
    openings,
    caliperLines,
    livePosition,
    places,
    foundPlace,
    pins,
    northArrow,
    pendingPinMark,
    partner,
    weakestSpot,
    grips,
    marker,
  ].map((aid) => aid(editor, projector));
  return { strokes: aids.flatMap(({ strokes }) => strokes), marks: aids.flatMap(({ marks }) => marks) };
}
