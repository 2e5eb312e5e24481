import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { BackEndSaves } from '../../src/editor/back-end.js';
import { addMeasurement, updateMeasurement } from '../../src/editor/commands.js';
import { report } from '../../src/editor/reports.js';
import { readFiles, writeFiles } from '../../src/formats.js';
import { EmbeddedFile } from '../../src/project/embedded-file.js';
import { photosOf, withDataUrls } from '../../src/project/files.js';
import { editorWith } from '../support/editor.js';
import { measuredProject } from '../support/jobs.js';
import { quartersPng } from '../support/pictures.js';

const graphics = await loadGraphics('.');
const PHOTOS = [quartersPng(40, 30), quartersPng(30, 44)].map((bytes) => ({
  src: `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`,
}));
const POINT = {
  id: 'p',
  type: 'point',
  name: 'Valve',
  note: '<lid>',
  space: 'world',
  color: '#112233',
  points: [[8.5401, 47.3699]],
};
const projectWith = (photos, more) => measuredProject({ measurements: [{ ...POINT, photos }], ...more });
const written = (project, format) => writeFiles(project, format, { graphics });

test.each(['project', 'zip', 'kmz'])('photos come back from a %s, and not as sheets', async (format) => {
  const { project } = await readFiles((await written(projectWith(PHOTOS), format)).files);
  expect(withDataUrls(project).sheets).toMatchObject([{ measurements: [{ name: 'Valve', photos: PHOTOS }] }]);
});

test('a project that was shared as a text file opens', async () => {
  const [{ bytes }] = (await written(projectWith(PHOTOS), 'project')).files;
  const { project } = await readFiles([{ name: 'Yard.measure.txt', bytes }]);
  expect(photosOf(withDataUrls(project))).toEqual(PHOTOS);
});

test('a KMZ shows them in the point’s balloon, and needs no picture', async () => {
  const { files, notes } = await written(
    projectWith([PHOTOS[0], { src: 'https://example.org/a.jpg' }], { image: null, pins: [] }),
    'kmz',
  );
  const entries = unzipSync(files[0].bytes);
  expect(Object.keys(entries)).toEqual(['doc.kml', 'photos/1-1.png']);
  const [, description] = /<description>(.*)<\/description>/.exec(strFromU8(entries['doc.kml']));
  const html = description.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(html).toBe('&#60;lid&#62;<br><img src="photos/1-1.png" width="400">');
  expect(notes).toEqual(['One photo could not be read, and is left out.']);
});

test('the report has each photo, and says which it could not read', async () => {
  const picturesIn = ({ files }) =>
    Buffer.from(files[0].bytes)
      .toString('latin1')
      .match(/DCTDecode/g).length;
  const [bare, full] = [
    await written(projectWith(undefined), 'pdf'),
    await written(projectWith([...PHOTOS, { src: 'data:image/png;base64,AAAA' }]), 'pdf'),
  ];
  expect(picturesIn(full) - picturesIn(bare)).toBe(2);
  expect(full.notes).toEqual(['One photo could not be read, and is left out.']);
});

test('a marked-up PDF keeps the point', async () => {
  const onPicture = { ...POINT, space: 'image', points: [[300, 300]], photos: PHOTOS };
  const { project } = await readFiles(
    (await written(measuredProject({ measurements: [onPicture] }), 'marked-pdf')).files,
  );
  expect(project.sheets[0].measurements).toMatchObject([{ name: 'Valve' }]);
});

test('a page gives and gets photos as URLs, and a back end gets each once', async () => {
  const { editor } = editorWith();
  addMeasurement(editor, { ...POINT, photos: PHOTOS });
  const uploads = [];
  let saved;
  const backEnd = {
    putFile: async (file) => `/files/${uploads.push(file)}`,
    putProject: async (project) => (saved = project),
  };
  const saves = new BackEndSaves(editor);
  await saves.save(backEnd, { project: editor.project, loads: editor.loads });
  updateMeasurement(editor, 'p', { name: 'Tap' });
  await saves.save(backEnd, { project: editor.project, loads: editor.loads });
  expect(report(editor.survey, editor.shape('p')).photos).toEqual(PHOTOS);
  expect(photosOf(saved)).toEqual([{ src: '/files/1' }, { src: '/files/2' }]);
  expect(uploads).toHaveLength(2);
});

test('the drawing before a revision goes to a back end as a file too', async () => {
  const file = new EmbeddedFile(quartersPng(40, 30), 'image/png');
  const previous = { file, width: 40, height: 30, kind: 'plan', homography: [1, 0, 0, 0, 1, 0, 0, 0, 1] };
  const { editor } = editorWith({ previous });
  let saved;
  const backEnd = { putFile: async () => '/files/old', putProject: async (project) => (saved = project) };
  await new BackEndSaves(editor).save(backEnd, { project: editor.project, loads: editor.loads });
  expect(saved.sheets[0].previous.src).toBe('/files/old');
});

test('more photos than a point or a project holds are refused', () => {
  const { editor } = editorWith();
  const add = (count) =>
    addMeasurement(editor, { ...POINT, id: undefined, photos: Array(count).fill(PHOTOS[0]) });
  expect(() => add(21)).toThrow('the limit is 20');
  for (let i = 0; i < 25; i++) add(20);
  expect(() => add(1)).toThrow('at most 500 photos');
});

test('a walked area comes back from GeoJSON with its margin and its gaps', async () => {
  const points = [
    [8, 47],
    [8.001, 47],
    [8.001, 47.001],
  ];
  const walk = { ...POINT, type: 'area', points, accuracies: [2, 3, 2], track: true, gaps: 2 };
  const { project } = await readFiles(
    (await written(measuredProject({ measurements: [walk] }), 'geojson')).files,
  );
  expect(project.sheets[0].measurements).toMatchObject([{ accuracies: [2, 3, 2], track: true, gaps: 2 }]);
});
