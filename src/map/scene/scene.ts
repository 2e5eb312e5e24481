import { isInAny } from '../../project/groups.js';
import { cached } from '../../cached.js';
import type { Editor } from '../../editor/editor.js';
import type { I18n } from '../../i18n/i18n.js';
import { showsDimensions } from '../../editor/settings.js';
import type { Spot } from '../../editor/spot.js';
import type { LngLat } from '../../geodesy/types.js';
import { SHAPE_KINDS } from '../../measure/shape.js';
import { findItem } from '../../project/edits.js';
import { ringsOf, spliceRing } from '../../project/points.js';
import type { Measurement, SheetDistance } from '../../project/types.js';
import { aidsOf } from './aids.js';
import { drawerFor, type Drawn } from './drawn.js';
import { pointMarks, previewMark, type Insertion, type StartDrag } from './handles.js';
import { middleOfPath, partLabels, totalLabel } from './labels.js';
import { asOnPlan, asSelected, COLORS, type Stroke } from './looks.js';
import type { Mark } from './mark.js';
import type { Projector } from './projector.js';

/** All that one pane shows over the picture. */
export interface Scene {
  /** What can be picked, bottom first. */
  items: Drawn[];
  /** The selected item, or the one being drawn. */
  active?: Drawn;
  /** Split from the dynamic strokes so that a drag sends MapLibre only what moves. */
  staticStrokes: Stroke[];
  dynamicStrokes: Stroke[];
  /** Where labels collide, the earlier one stays. */
  marks: Mark[];
}

/** What the pointer would do if it were pressed. */
export interface Hover {
  spot?: Spot;
  insertion?: Insertion;
}

/** The shape being drawn, with the pointer as its next point. */
function stretched({ tool }: Editor, spot?: Spot): Measurement | undefined {
  const { shape, ring = 0, open } = tool.draft ?? {};
  const picked = shape && open && shape.type !== 'count' && spot?.[shape.space];
  if (!picked || shape.points.length >= SHAPE_KINDS[shape.type].maxPoints) return undefined;
  const points = ringsOf(shape)[ring] ?? [];
  if (points.length && spot!.distanceTo(shape.space, points[points.length - 1]) < 2) return undefined;
  return spliceRing(shape, ring, points.length, 0, picked);
}

/** Dimensions that were read from the drawing would cover it, so they give way once the measuring starts. */
function shownDistances(editor: Editor): SheetDistance[] {
  const { sheet, selection } = editor;
  return sheet.distances.filter(
    ({ id, printed }) => !printed || showsDimensions(editor) || id === selection?.id,
  );
}

function shownShapes({ sheet, settings: { hiddenGroups }, selection }: Editor): Measurement[] {
  const isShown = (shape: Measurement): boolean =>
    !isInAny(hiddenGroups, shape) || shape.id === selection?.id;
  return hiddenGroups.length ? sheet.measurements.filter(isShown) : sheet.measurements;
}

function referenceLabel(
  { sheet, i18n }: Editor,
  { ref: { list, id }, paths, vertices, color }: Drawn,
): Mark[] {
  if (!paths.length || list === 'crop' || list === 'lines') return [];
  const key = `label ${list} ${id}`;
  const along = (name: string, path: LngLat[], text: () => string): Mark => ({
    key: name,
    kind: 'label',
    at: middleOfPath(path),
    span: { ends: [path[0], path.at(-1)!], minLength: 0 },
    isOnLine: true,
    color,
    states: 'reference',
    text,
  });
  if (list === 'details') {
    return [
      {
        key,
        kind: 'note',
        at: vertices[0][0]!,
        text: () => findItem(sheet, list, id)!.name,
      },
    ];
  }
  if (list === 'rectangles') {
    const rectangle = findItem(sheet, list, id)!;
    return [rectangle.width, rectangle.height].flatMap((side, i): Mark[] => {
      const path = vertices[0].slice(i, i + 2) as LngLat[];
      return side ? [along(`${key} ${i}`, path, () => i18n.givenLength(side, rectangle))] : [];
    });
  }
  const distance = findItem(sheet, 'distances', id)!;
  if (distance.printed ?? distance.fromArea) return [];
  return [along(key, paths[0], () => i18n.givenLength(distance.meters, distance))];
}

/** A selected area has one figure like any other, unless its corners are being worked on or more is asked for. */
const labelsSides = ({ settings, selection }: Editor, { closed }: Drawn): boolean =>
  !closed ||
  selection?.index !== undefined ||
  settings.showSides ||
  settings.showBearings ||
  !!settings.formatLabel;

/** Areas step back on a plan, and so do references once the measuring has started. */
function restingLook({ sheet, tool }: Editor, item: Drawn): Stroke {
  const { shape, space, fill, ref } = item;
  const mayStepBack = shape
    ? fill && shape.lineWidth === undefined
    : sheet.measurements.length && tool.editedList !== ref.list;
  return mayStepBack && space === 'image' && sheet.image?.kind === 'plan' ? asOnPlan(item) : item;
}

/** Caches the marks of static items. The key is the `I18n`, since any change of a setting makes a new one. */
const staticMarks = cached(
  (_: I18n) => new WeakMap<Drawn, { points: Mark[]; labels: Mark[]; sides: Mark[] }>(),
);

/** `startDrag` is given to the one pane that shows the page's own point elements. */
export function buildScene(editor: Editor, projector: Projector, hover: Hover, startDrag?: StartDrag): Scene {
  const { sheet, selection, tool } = editor;
  const draw = drawerFor(projector);
  const items = tool.display.hidesWork
    ? []
    : [
        ...sheet.details.map(draw.detail),
        ...(sheet.crop && selection?.list === 'crop' ? [draw.crop(sheet.crop)] : []),
        ...sheet.lines.map(draw.line),
        ...sheet.rectangles.map(draw.rectangle),
        ...shownDistances(editor).map(draw.distance),
        ...shownShapes(editor).map(draw.shape),
      ];
  const active = tool.draft
    ? draw.shape(tool.draft.shape)
    : items.find(({ ref }) => ref.list === selection?.list && ref.id === selection.id);
  const selected = new Set(editor.selectedShapes);
  const alsoActive =
    selected.size > 1 ? items.filter((item) => item !== active && selected.has(item.shape!)) : [];
  const resting = items.filter((item) => item !== active);
  const provisional = stretched(editor, hover.spot);
  const shown = provisional ? draw.shape(provisional) : active;
  const aids = aidsOf(editor, projector);
  const previews = tool.previews.map(draw.shape);
  const labelOf = (item: Drawn): Mark[] =>
    item.shape
      ? totalLabel(editor, item, { active: item === shown, following: item.shape === provisional })
      : referenceLabel(editor, item);

  const known = staticMarks(editor.i18n);
  const staticOnes = resting.map((item) => {
    // The page's own elements belong to one pane at a time.
    let own = editor.settings.renderPoint ? undefined : known.get(item);
    if (!own) {
      const sides = item.shape && editor.settings.showSides ? partLabels(editor, projector, item, true) : [];
      known.set(
        item,
        (own = { points: pointMarks(editor, item, false, startDrag), labels: labelOf(item), sides }),
      );
    }
    return own;
  });

  const marks = active ? pointMarks(editor, active, true, startDrag) : [];
  const add = (more: readonly Mark[]): void => more.forEach((mark) => marks.push(mark));
  for (const { points } of staticOnes) add(points);
  const proposed = previews.filter(({ shape }) => shape!.name);
  for (const item of proposed)
    add([...pointMarks(editor, item, false), ...totalLabel(editor, item, { active: proposed.length === 1 })]);
  add(aids.marks);
  if (shown) add(labelOf(shown));
  // The sides of a shape matter most while it is drawn, and otherwise give way to the other shapes' labels.
  const partsFirst = !!tool.draft || editor.dragging;
  const hasParts = shown?.shape && !alsoActive.length && (partsFirst || labelsSides(editor, shown));
  const parts = hasParts ? partLabels(editor, projector, shown) : [];
  if (partsFirst) add(parts);
  // Pinning needs a clear view, on panes of half the size.
  const showsLabels = editor.toolDescriptor.needs !== 'picture-beside-map';
  if (showsLabels) for (const { labels } of staticOnes.reverse()) add(labels);
  if (!partsFirst) add(parts);
  if (showsLabels) for (const { sides } of staticOnes) add(sides);
  if (hover.insertion && active)
    marks.push(previewMark(editor, hover.insertion, active.fill ? COLORS.selected : active.color, startDrag));
  const picked = hover.spot?.snapped ? (hover.spot.image ?? hover.spot.world) : undefined;
  const snap = picked && projector.toMap(picked.space, picked.point);
  if (snap)
    marks.push({
      key: 'snap',
      kind: 'preview',
      at: snap,
      color: COLORS.snap,
      states: `snap ${hover.spot!.snapped}`,
    });
  return {
    items,
    active,
    staticStrokes: resting.map((item) => restingLook(editor, item)),
    dynamicStrokes: [
      ...previews.map((item) => (item.shape!.name ? restingLook(editor, item) : { ...item, dashed: true })),
      ...[...(shown ? [shown] : []), ...alsoActive].map((item) => asSelected(item, alsoActive.length > 0)),
      ...aids.strokes,
    ],
    marks,
  };
}
