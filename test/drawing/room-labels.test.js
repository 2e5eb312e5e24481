import { expect, test } from 'vitest';
import { labelsIn, printedAreaIn } from '../../src/drawing/rooms/labels.js';

const ROOM = {
  outline: [
    [0, 0],
    [400, 0],
    [400, 400],
    [0, 400],
  ],
  holes: [],
};

/** Lines of text below each other. */
const block = (x, y, ...lines) =>
  lines.map((text, i) => ({
    text,
    origin: [x, y + 14 * i],
    direction: [1, 0],
    length: 5 * text.length,
    size: 10,
  }));

test.each([
  ['A: 14,03 m2', 14.03],
  ['1.204,5 m²', 1204.5],
  ['1,200 sq ft', 111.48],
  ['215 SF', 19.97],
])('%s is an area', (text, area) => expect(printedAreaIn(text)).toBeCloseTo(area, 2));

test('a length is no area', () => expect(printedAreaIn('3.25 m')).toBeUndefined());

test.each([
  [['Guest', 'Room'], 'Guest Room'],
  [['PATIENT ROOM', '2B-104'], 'PATIENT ROOM 2B-104'],
  [['PATIENT', 'ROOM', '104A'], 'PATIENT ROOM 104A'],
  [['LOW', 'VOLTAGE', '167'], 'LOW VOLTAGE 167'],
  [['MULTI -', 'PURPOSE', 'ROOM', '164'], 'MULTI-PURPOSE ROOM 164'],
  [['CORRIDOR', 'CE-4', '250 SF'], 'CORRIDOR CE-4'],
  [['Open plan kitchen'], 'Open plan kitchen'],
  [['12', 'Office'], 'Office 12'],
  [['Office', 'P-1'], 'Office'],
  [['Office', '3.25'], 'Office'],
  [['Bedroom 2', '310'], 'Bedroom 2'],
])('the lines %j name the room %s', (lines, name) => {
  expect(labelsIn(ROOM, block(50, 50, ...lines))).toMatchObject([{ name }]);
});

test.each(['MASTER PLAN', 'NO WORK THIS AREA', 'Planta baixa'])('%s names no room', (text) => {
  expect(labelsIn(ROOM, block(50, 50, text))).toEqual([]);
});

test('a room’s own label comes before other words, and those of other rooms are left out', () => {
  const texts = [
    block(20, 20, 'Fridge'),
    block(90, 200, 'Kitchen', 'Oak', '10,95 m²'),
    block(500, 20, 'Hall'),
  ];
  expect(labelsIn(ROOM, texts.flat())).toEqual([
    { name: 'Kitchen', area: 10.95, isCertain: true },
    { name: 'Fridge', area: undefined, isCertain: false },
  ]);
});
