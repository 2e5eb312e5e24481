/** The texts about drawing, naming and arranging shapes. They load with the tools. */
export const TAKEOFF_STRINGS = {
  'box.prompt': 'Mark one corner of the rectangle.',
  'box.opposite': 'Mark the opposite corner.',
  'box.side': 'Mark the next corner, along one side.',
  'box.depth': 'Mark a point on the far side.',
  'box.turned': 'Turned',
  'box.upright': 'Upright',

  'arc.action': 'Arc',
  'arc.through': 'Mark a point on the arc.',
  'arc.end': 'Mark where the arc ends.',
  'leg.action': 'Type a length',
  'leg.label': 'Length of the side',
  'leg.prompt': 'Point the way and type the length. Without a pointer, it sets the last side.',
  'leg.noDirection': 'First point to where the side goes, or mark its end roughly.',

  'select.move': 'Move',
  'select.moving': 'Drag anywhere to move it, or use the arrow keys.',
  'select.duplicate': 'Duplicate',
  'select.more': 'Select more',
  'select.adding': 'Pick the shapes to add or leave out.',
  'select.several': '{count} selected',
  'select.severalPrompt': '{count} are selected. Give them a group, a colour or a height in the panel.',

  'group.current': 'Next group',
  'group.hide': 'Hide {name}',
  'group.show': 'Show {name}',
  'summary.copy': 'Copy the totals',
  'summary.copied': 'The totals are copied. Paste them into a spreadsheet.',
  'project.name': 'Project',

  'quantity.height': 'Height',
  'quantity.pitch': 'Pitch',
  'quantity.pitchExample': '6:12 or 30°',
  'quantity.wallArea': 'Wall area',
  'quantity.volume': 'Volume',
  'quantity.slopedLength': 'Sloped length',
  'quantity.slopedArea': 'Sloped area',
  'quantity.total': '{name}, in all',
  'knownArea.label': 'Its true area, to give the scale',
  'knownArea.example': '24.5 m² or 260 sq ft',
};

export type TakeoffKey = keyof typeof TAKEOFF_STRINGS;
