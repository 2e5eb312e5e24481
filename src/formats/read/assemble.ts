import {
  changed,
  hasWorkOnImage,
  withDetails,
  withSheet,
  withSheetsAdded,
  type ProjectDetails,
} from '../../project/edits.js';
import { hasShapeOf } from '../../project/extent.js';
import { isSameFile } from '../../project/files.js';
import type { Project, Sheet } from '../../project/types.js';
import { uprightAffine } from '../affine.js';
import { whichPicture } from '../errors.js';
import { shownAs, toUpright, type Oriented } from '../orientation.js';
import { compareWithOpen } from './reopened.js';
import { isSameTitle, titleOf, type Content, type Note } from './context.js';

/** The project that files are opened into. */
export interface Target {
  project: Project;
  sheetId: string;
  /** The shown sheet's picture could not be had, so a file of its shape may stand for it. */
  lacksPicture?: boolean;
}

/** Gives a picture to a sheet whose references were read before it. */
function withPicture(sheet: Sheet, picture: Sheet): Sheet {
  const { image } = picture;
  const isBare = !sheet.image;
  const own = isBare ? sheet.georeference : undefined;
  const pins = sheet.pins.map((pin) => ({ ...pin, pixel: toUpright(image, pin.pixel) }));
  return changed(sheet, {
    ...picture,
    id: sheet.id,
    model: picture.model === 'auto' ? sheet.model : picture.model,
    pins: [...pins, ...picture.pins],
    distances: [...sheet.distances, ...picture.distances],
    rectangles: [...sheet.rectangles, ...picture.rectangles],
    lines: [...sheet.lines, ...picture.lines],
    measurements: [...sheet.measurements, ...picture.measurements],
    details: [...sheet.details, ...picture.details],
    crs: own || !picture.crs ? (isBare ? sheet.crs : undefined) : picture.crs,
    georeference: own
      ? { ...own, coefficients: uprightAffine(image, own.coefficients) }
      : picture.georeference,
    rough: undefined,
    exifCamera: picture.exifCamera,
    pose: picture.pose,
    takenAt: picture.takenAt,
  });
}

/** Puts what files hold into a project, overwriting no work. */
export class Assembly {
  project: Project;
  /** The ids of the sheets that were added or changed, in order. */
  readonly touched: string[] = [];
  private readonly titles = new Map<string, string>();

  constructor(private readonly target: Target) {
    this.project = target.project;
  }

  /** Takes a file's sheets and pictures. Sidecars come after all of those. */
  add({ project, sheets, pictures = [], exportOf }: Content, fileName: string, note: Note): void {
    if (project) this.addSheets(project.sheets, project);
    if (sheets) this.addSheets(sheets);
    if (exportOf) this.project = withDetails(this.project, exportOf);
    const open = exportOf && !this.target.lacksPicture ? this.project.sheets : [];
    for (const picture of pictures) {
      const { original, isNew } = compareWithOpen(picture, open);
      if (original) note(isNew ? 'read.exportDiffers' : 'read.exportIsOpen', { sheet: original.name });
      if (isNew) this.addPicture(picture, fileName);
      else this.touched.push(original!.id);
    }
  }

  private addSheets(sheets: Sheet[], details: ProjectDetails = {}): void {
    const { project, added } = withSheetsAdded(this.project, { ...details, sheets });
    this.project = project;
    this.touched.push(...added.map(({ id }) => id));
  }

  /**
   * A picture goes to a sheet that is waiting for it, else to the shown sheet if no work there would lose its
   * picture, else to a new sheet.
   */
  private addPicture(picture: Sheet, fileName: string): void {
    const { shown } = this;
    const candidates = [
      ...this.sheetsTouched.filter(({ image }) => !image?.file),
      ...(shown && this.target.lacksPicture && !this.touched.includes(shown.id) ? [shown] : []),
    ];
    const { file, page } = picture.image!;
    const shownOn = ({ image }: Sheet): Oriented => shownAs(picture.image!, file!.type, image!);
    const waiting = candidates.find((sheet) => sheet.image && hasShapeOf(shownOn(sheet), sheet.image));
    if (waiting) {
      const { orientation } = shownOn(waiting);
      const sharing = this.project.sheets.filter(
        (sheet) =>
          sheet === waiting ||
          ((waiting.image!.src ?? waiting.image!.file) &&
            isSameFile(sheet.image, waiting.image) &&
            sheet.image?.page === waiting.image!.page),
      );
      for (const sheet of sharing)
        this.put(
          { ...sheet, image: changed(sheet.image!, { src: undefined, file, page, orientation }) },
          fileName,
        );
      return;
    }
    const free = this.touched.length
      ? this.sheetsTouched.find(({ image, pins }) => !image && pins.length)
      : shown;
    // Pixels that were read before their PDF may count its points or GDAL's pixels, so they are not put on it.
    const takesPixels = free && !free.image && !picture.image!.paper;
    const isFree = free && (takesPixels || !hasWorkOnImage(free));
    this.put(isFree ? withPicture(free, picture) : picture, fileName);
  }

  /** A sidecar goes to the picture of its name, else to the only picture, else to the shown sheet. */
  async addSidecar({ addTo, anywhere }: Content, fileName: string): Promise<void> {
    const pictures = this.sheetsTouched.filter(({ image }) => image);
    const title = titleOf(fileName);
    const namesakes = pictures.filter(({ id, name }) => isSameTitle(this.titles.get(id) ?? name, title));
    const [sheet = this.sheetsTouched[0] ?? this.shown!, ...others] = namesakes.length ? namesakes : pictures;
    if (others.length && !anywhere) {
      throw whichPicture('read.ambiguousSidecar');
    }
    this.put(await addTo!(sheet.name || sheet.image ? sheet : { ...sheet, name: title }));
  }

  private get shown(): Sheet | undefined {
    return this.project.sheets.find(({ id }) => id === this.target.sheetId);
  }

  private get sheetsTouched(): Sheet[] {
    return this.project.sheets.filter(({ id }) => this.touched.includes(id));
  }

  private put(sheet: Sheet, fileName?: string): void {
    this.project = withSheet(this.project, sheet);
    this.touched.push(sheet.id);
    if (fileName) this.titles.set(sheet.id, titleOf(fileName));
  }
}
