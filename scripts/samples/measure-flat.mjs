// Writes demo/samples/flat.json: the floor plan, with the scale and the rooms that the built element finds in it.
import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { openStudio } from '../screenshots/studio.mjs';

const FLOORINGS = [
  { group: 'Oak', color: '#2563eb', names: ['LIVING / KITCHEN', 'HALL', 'STUDY'] },
  { group: 'Carpet', color: '#db2777', names: ['BEDROOM 1', 'BEDROOM 2'] },
  { group: 'Tiles', color: '#059669', names: ['ENTRY', 'UTILITY', 'BATHROOM'] },
];

const studio = await openStudio();
try {
  const user = await studio.element('project-url="samples/floor-plan.json"');
  const project = await user.run(async (element, floorings) => {
    const rooms = await element.findRooms();
    for (const { names, ...flooring } of floorings)
      for (const name of names)
        element.updateMeasurement(rooms.find((room) => room.name === name).id, flooring);
    return element.project;
  }, FLOORINGS);
  const [sheet] = project.sheets;
  sheet.name = 'Flat';
  sheet.image.src = 'floor-plan.svg';
  // The element's own ids are random, and would change the file at every run.
  for (const list of ['distances', 'measurements'])
    sheet[list].forEach((item, i) => (item.id = `${list[0]}${i + 1}`));
  writeFileSync(
    'demo/samples/flat.json',
    await format(JSON.stringify(project), { parser: 'json', printWidth: 110 }),
  );
} finally {
  await studio.close();
}
