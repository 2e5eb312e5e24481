import { messagesOf } from '../message.js';

/** Net quantities: deductions, doors and windows, edits of areas, and the rectangle of a typed size. */
export const NET = {
  'counting.label': 'In the totals',
  'counting.added': 'Add it',
  'counting.deducted': 'Take it off',
  'counting.excluded': 'Leave it out',
  'counting.mixed': 'Mixed',
  'counting.isDeducted': 'It is taken off the totals.',
  'counting.isExcluded': 'It is left out of the totals.',
  'counting.groupTotal': '{group}, total {type}: {figure}',

  'walls.title': 'Skirting and walls',
  'walls.roomHeight': 'Height of all rooms',
  'walls.heightExample': 'For the wall area',
  'walls.varies': 'Varies',
  'walls.lessDoors': { one: 'Perimeter, less 1 door', other: 'Perimeter, less {count} doors' },
  'walls.lessOpenings': { one: 'Walls, less 1 opening', other: 'Walls, less {count} openings' },
  'walls.height.door': 'Door height',
  'walls.height.window': 'Window height',
  'walls.assumedValue': '{height} assumed',
  'walls.assumed.door': {
    one: '1 door is assumed to be {height} high, give or take {margin}.',
    other:
      '{count} doors are assumed to be {height} high, give or take {margin}.',
  },
  'walls.assumed.window': {
    one: '1 window is assumed to be {height} high, give or take {margin}.',
    other:
      '{count} windows are assumed to be {height} high, give or take {margin}.',
  },
  'walls.unchecked':
    'Doors and windows were found automatically, and are not checked yet. The margins allow for one mistake in each room.',
  'walls.check': 'Check doors and windows',
  'walls.allRight': 'All are right',
  'walls.noDoor': {
    one: '1 area has no door marked, so all of its perimeter counts.',
    other: '{count} areas have no door marked, so all of their perimeter counts.',
  },
  'walls.noHeight': {
    one: '1 area has no height, so its walls are left out.',
    other: '{count} areas have no height, so their walls are left out.',
  },
  'walls.gross': 'A wall area is the length or perimeter times the height.',
  'walls.net': 'The doors and windows that are marked are taken off it under “Walls less openings”.',
  'walls.legend': 'On an outline, a thick orange line is a door and a thick blue one a window.',

  'opening.noArea': 'Pick the room whose doors and windows you want to mark.',
  'opening.none': '{name} has no doors or windows yet.',
  'opening.prompt': 'Click a door or a window to change it, or add one that is missing.',
  'opening.prompt.touch': 'Tap a door or a window to change it, or add one that is missing.',
  'opening.add.door': 'Add a door',
  'opening.add.window': 'Add a window',
  'opening.first.door': 'Mark one end of the door, on the outline.',
  'opening.first.window': 'Mark one end of the window, on the outline.',
  'opening.second': 'Mark its other end.',
  'opening.offSide': 'Mark both ends on one side of {name}.',
  'opening.taken': 'There is a door or a window there already.',
  'opening.given': '{kind}: {width} wide and {height} high.',
  'opening.assumed': '{kind}: {width} wide, and assumed to be {height} high.',
  'opening.unscaled': '{kind}. It gets a width once the picture has a scale.',
  'opening.make.door': 'Make it a door',
  'opening.make.window': 'Make it a window',
  'opening.remove': 'Remove',
  'opening.size': 'Type its size',
  'opening.sizePrompt': 'Type its width, or its width and its height.',
  'opening.sizeLabel': 'Width and height',
  'opening.tooWide': 'That is wider than its wall.',

  'areas.none': 'Pick the area to change.',
  'areas.merge.prompt': 'Pick the area to merge with {name}.',
  'areas.merge.wall': '{name} now includes {other}, and the wall between them.',
  'areas.merge.counting': 'Those two count differently in the totals, so they cannot be one.',
  'areas.subtract.prompt': 'Pick the area or the circle to cut out of {name}.',
  'areas.subtract.apart': 'Those two do not overlap.',
  'areas.subtract.all': 'Nothing would be left of {name}.',
  'areas.subtract.excluded': '{name} is now left out of the totals, so that it is not taken off twice.',
  'areas.twoSpaces':
    'One of them was drawn on the picture and the other on the map, so they cannot be combined.',
  'areas.crossed': 'The outline of {name} crosses itself. Put that right first.',

  'size.prompt': 'Type the size of the rectangle, such as that of a sofa.',
  'size.label': 'Size',
  'size.unreadable': '"{text}" is not a size. Type two lengths, such as {example}.',
  'size.place': 'Click where it should stand.',
  'size.place.touch': 'Tap where it should stand.',
  'size.unscaled': 'Set the scale first, so that the rectangle can be drawn at its true size.',
  'size.change': 'Change the size',
  'size.roughScale': 'The scale is rough, so allow {margin} more room than the picture shows.',
} as const;

export const netMessage = messagesOf(NET);
