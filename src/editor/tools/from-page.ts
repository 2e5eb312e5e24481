// A tool that a page adds. Its description is a small, public form of `ToolDescriptor`.

import { Plus } from 'lucide';
import type { Pixel } from '../../calibration/types.js';
import { CodedError } from '../../coded-error.js';
import type { LngLat } from '../../geodesy/types.js';
import { firstInGroup } from '../../project/groups.js';
import { nextColor, nextName } from '../../project/naming.js';
import { parsePart } from '../../project/parse.js';
import { measurementSchema } from '../../project/schema.js';
import type { Measurement } from '../../project/types.js';
import { positionOf } from '../reports.js';
import type { Spot } from '../spot.js';
import { PointTool } from './point-tool.js';
import { ShapeTool } from './shape-tool.js';
import { Tool, type ToolDescriptor, type ToolHost } from './tool.js';

/** A tool for `addTool()`. It has either `draws` or `onClick`. */
export interface PageTool {
  /** For `tool` and `tools`. It starts with `x-`, so that it never meets a name of ours. */
  name: `x-${string}`;
  /** The text of its button. Its measurements are named after it. */
  label: string;
  /** The `d` of an SVG path, which is drawn as an outline in a box of 24 by 24. */
  icon?: string;
  /** The letter that picks it up. It wins over one of ours. */
  key?: string;
  /** What the user is told until their first click. */
  prompt?: string;
  /** It draws measurements as our own tools do, with snapping and undo, and gives each of them these fields. */
  draws?: Pick<Measurement, 'type'> &
    Partial<Pick<Measurement, 'group' | 'color' | 'lineWidth' | 'fillOpacity' | 'height' | 'pitch' | 'data'>>;
  /** It only tells the page of each click, after snapping. What the place does not have is null. */
  onClick?(place: { pixel: Pixel | null; position: LngLat | null }): void;
}

type Preset = NonNullable<PageTool['draws']>;

function withPreset({ sheet }: ToolHost, shape: Measurement, label: string, preset: Preset): Measurement {
  const color = firstInGroup(sheet.measurements, preset.group)?.color ?? nextColor(sheet);
  // The group of the last shape does not carry over, since it may be another tool's.
  const { group: _, ...ungrouped } = shape;
  return { ...ungrouped, name: nextName(sheet, label), color, ...preset };
}

class PageShapeTool extends ShapeTool {
  constructor(
    host: ToolHost,
    private readonly page: PageTool,
    private readonly preset: Preset,
  ) {
    super(host, preset.type as Exclude<Preset['type'], 'point'>);
  }

  override get prompt(): string {
    const lacksScale = !!this.host.sheet.image && !this.host.survey.scaled && this.preset.type !== 'count';
    return (!this.draft && !lacksScale && this.page.prompt) || super.prompt;
  }

  protected override startDraft(shape: Measurement, ring: number): void {
    super.startDraft(withPreset(this.host, shape, this.page.label, this.preset), ring);
  }
}

class PagePointTool extends PointTool {
  constructor(
    host: ToolHost,
    private readonly page: PageTool,
    private readonly preset: Preset,
  ) {
    super(host);
  }

  override get prompt(): string {
    return (!this.busy && this.page.prompt) || super.prompt;
  }

  protected override emptyPoint(space: Measurement['space']): Measurement {
    return withPreset(this.host, super.emptyPoint(space), this.page.label, this.preset);
  }
}

class PageClickTool extends Tool {
  constructor(
    host: ToolHost,
    private readonly page: PageTool,
  ) {
    super(host);
  }

  get prompt(): string {
    return this.page.prompt ?? this.page.label;
  }

  override tap({ image, world, onPicture, repeated }: Spot): void {
    if (repeated) return;
    const pixel = onPicture && image ? image.point : undefined;
    const position = pixel ? positionOf(this.host.survey, 'image', pixel) : world?.point;
    this.page.onClick!({ pixel: pixel ? [...pixel] : null, position: position ? [...position] : null });
  }
}

function checkTool({ name, label, key, draws, onClick }: PageTool): void {
  const needs = [
    !/^x-[\w-]+$/.test(name) && 'a name such as x-door',
    (typeof label !== 'string' || !label) && 'a label',
    key !== undefined && !/^\p{L}$/u.test(key) && 'a single letter as its key',
    !!draws === (typeof onClick === 'function') && 'either draws or onClick',
  ].find(Boolean);
  if (needs) throw new CodedError('invalid-setting', `The tool "${name}" needs ${needs}.`);
}

/** A copy with just the given fields. They are checked now, so that a mistake does not wait for the user's click. */
function parsePreset(draws: Preset): Preset {
  const sample = parsePart(
    measurementSchema,
    { ...draws, id: 'sample', space: 'image', points: [[0, 0]] },
    'measurement',
  );
  const { id: _, space: __, points: ___, ...fields } = sample;
  return Object.fromEntries(
    Object.entries(fields).filter(([field]) => draws[field as keyof Preset] !== undefined),
  ) as Preset;
}

/** @throws CodedError `invalid-setting`, or a ProjectError for `draws`. */
export function describePageTool(page: PageTool): ToolDescriptor {
  checkTool(page);
  const preset = page.draws && parsePreset(page.draws);
  const Drawing = preset?.type === 'point' ? PagePointTool : PageShapeTool;
  return {
    name: page.name,
    // A text that is no key of the catalogue is shown as it is.
    label: page.label as ToolDescriptor['label'],
    icon: page.icon ? [['path', { d: page.icon }]] : Plus,
    key: page.key?.toLowerCase(),
    offeredIn: ['toolbar'],
    create: (host) => (preset ? new Drawing(host, page, preset) : new PageClickTool(host, page)),
  };
}
