import { deedMessage } from '../messages/en/deeds.js';
import { unlessThrown } from '../unless-thrown.js';
import { UnitError } from './errors.js';
import { ambiguousAngleIn, withAnglesAs } from './packed-angles.js';
import { parseCourse } from './parse-bearing.js';
import { callOf, curveOf, type Call, type Curve } from './parse-deed-curve.js';
import { listedCourses } from './parse-deed-lists.js';
import { withPlainNumbers } from './parse-deed-numbers.js';
import { checkUnderstood, termsOf, type Term } from './parse-deed-terms.js';
import type { ParseLengthOptions } from './parse-length.js';

/** Bounds the time that the patterns take. The longest real calls have about a third as many characters. */
const MAX_CHARACTERS = 3000;
const STARTS_COURSE = String.raw`(?:north|south|east|west|[nsew])\.? ?\.?\d|due |(?:along|with) (?:an?|said) (?:\S+ )?curve`;
/** "Thence", and what separates the courses of a list under one "thence". */
const BETWEEN_CALLS = new RegExp(
  String.raw`\bthence\b|(?:; ?|(?<=courses[a-z ]{0,20}): ?)(?:and )?(?=${STARTS_COURSE})` +
    String.raw`|\s\(?\d{1,3}[.)] (?=${STARTS_COURSE})|\b(?:running|runs) (?=${STARTS_COURSE})`,
  'i',
);
const ARRIVES = new RegExp(
  String.raw`\b(to|for|being|is|and|at) (the |a |said )?((true|real|actual) )?` +
    String.raw`((point|place) of beginning|p\.?o\.?b\b|beg(inning)?\b(?! of))`,
  'i',
);
const HEADING = /\b(following|next) .{0,20}(courses|calls)\b( and distances)?(, to.wit)?\W*$/i;
const CURVES = /\b(curv(e|ing)|arc|radius|chord)\b/;
/** Bearings and distances after these place a monument or a curve's centre. */
const WITNESS = new RegExp(
  String.raw`\b(from which|whence|witness|(said|which) (point|pin|corner) (being|is|lies|lying|bears)|radial|radius point)\b` +
    String.raw`[^;]*?(?=;|$|\b(having|through|an arc|a chord|(the )?(beginning|point) of (a|curv))\b)`,
  'g',
);
/** The end of a course, where the curve that comes next is described. */
const ANNOUNCES =
  /^(.*?\d.*? to (?!(?:the )?(?:left|right|[lr])\b).*?)((?<=\b(?:of|to|on|in) )an? (?:[\w.-]+ ){0,4}curve\b.*)$/;

/** A call, with what it says about a curve that the next call may follow. */
interface Course {
  call: Call;
  next?: Curve;
}

const attempt = <Value>(parse: () => Value): Value | undefined => unlessThrown(parse, UnitError);

function only(terms: readonly Term[], what: 'bearing' | 'distance'): number {
  if (terms.length === 1) return terms[0].value;
  const found = terms.map(({ text }) => deedMessage('deed.quoted', { text }));
  throw new UnitError(
    'unreadable',
    found.length ? deedMessage(`deed.several.${what}`, { found }) : deedMessage(`deed.no.${what}`),
  );
}

function straightOf(terms: readonly Term[]): Call {
  const [bearings, points, angles, lengths] = ['bearing', 'compass', 'angle', 'length'].map((name) =>
    terms.filter(({ kind }) => kind === name),
  );
  if (angles.length)
    throw new UnitError('unreadable', deedMessage('deed.strayAngle', { text: angles[0].text }));
  // "North along the road, N 2° E" has one bearing, but "north 50 feet, N 2° E" has two.
  const isGeneral = bearings.length && terms[0].kind === 'compass' && terms[1].kind === 'bearing';
  const totals = lengths.filter(
    ({ before, after }) => /\b(in all|total)\b[a-z ,]*$/.test(before) || /^ in all\W*( to|$)/.test(after),
  );
  const passed = lengths.filter(({ before }) => /\bat (a distance of )?$|\bpassing\b[^,;]*$/.test(before));
  const ends = totals.length ? totals : lengths.filter((length) => !passed.includes(length));
  // Without a total, a distance after one that is passed may count from there.
  const isUnsure =
    !totals.length &&
    passed.some(({ value, after }) => value > ends[0]?.value || /continu|further|additional/.test(after));
  return {
    azimuth: only([...points.slice(isGeneral ? 1 : 0), ...bearings], 'bearing'),
    length: only(isUnsure ? lengths : ends, 'distance'),
  };
}

function curveIn(text: string): Curve {
  const terms = termsOf(text.replace(WITNESS, ''));
  const isBroken = /non-? ?tangent|not tangent|radial|radius point/.test(text);
  return { ...curveOf(text, terms), ...(isBroken && { isBroken }) };
}

function readProse(clause: string, previous?: Course): Course {
  if (clause.length > MAX_CHARACTERS) throw new UnitError('unreadable', deedMessage('deed.tooLong'));
  const plain = withPlainNumbers(clause);
  const [exception] =
    /\b(less and except|save and except|excepting|except|excluding|less the)\b/.exec(plain) ?? [];
  if (exception) throw new UnitError('unreadable', deedMessage('deed.exception', { text: exception }));
  const arrival = ARRIVES.exec(plain)?.index ?? plain.length;
  const text = (
    plain.slice(0, arrival) + plain.slice(arrival).split(/\b(?:contain|subject to|together with)|\. /)[0]
  )
    // Brackets hold record figures and remarks, but some registers put a curve's figures in them.
    .replace(/\([^()]*\)/g, (aside) => (CURVES.test(aside) ? aside : ''));
  const [, own = text, announced] = ANNOUNCES.exec(text) ?? [];
  const terms = termsOf(own.replace(WITNESS, ''));
  checkUnderstood(terms);
  const next = announced ? (attempt(() => curveIn(announced)) ?? { isBroken: true }) : undefined;
  if (!CURVES.test(own.replace(WITNESS, '').split(/(?<=\d.*) to (?!(?:the )?(?:left|right|[lr])\b)/)[0])) {
    if (previous?.next?.arc ?? previous?.next?.chord ?? previous?.next?.delta)
      throw new UnitError('unreadable', deedMessage('deed.curveNotFollowed'));
    return { call: straightOf(terms), next };
  }
  const curve = {
    ...(/\b(said|the|this|same) (\S+ )?(curve|arc)\b/.test(own) &&
      !/\ban? (\S+ )?curve/.test(own) &&
      previous?.next),
    ...curveIn(own),
  };
  const call = callOf(curve, previous && previous.call.azimuth + (previous.call.sweep ?? 0) / 2);
  return { call, next: next ?? { radius: curve.radius, direction: Math.sign(call.sweep!) } };
}

/** How many of the clauses lead from a point of commencement to the point of beginning. */
function countTies(opening: string, clauses: readonly string[]): number {
  const arrives = (clause: string, next: string): boolean =>
    ARRIVES.test(clause) ||
    /\bbeginning at\b/i.test(clause) ||
    /^\W*from (the|said) (true )?point of beginning/i.test(next);
  const arrivals = clauses.slice(0, -1).flatMap((clause, i) => (arrives(clause, clauses[i + 1]) ? [i] : []));
  if (!arrivals.length) return 0;
  const first = clauses[arrivals[0]];
  const isTie =
    (/\bcom(menc|\b)/i.test(opening) && !ARRIVES.test(opening)) || /\btrue (point|place)/i.test(first);
  if (isTie && arrivals.length === 1 && !/\b(contain|except|commenc)/i.test(first)) return arrivals[0] + 1;
  throw new UnitError('unreadable', deedMessage('deed.severalTracts'));
}

/** Whether the words before the first "thence" only say where the description starts. */
function isOpening(text: string): boolean {
  const terms = attempt(() => termsOf(withPlainNumbers(text.slice(-MAX_CHARACTERS))));
  const mayBeCourse = !terms || terms.some(({ kind }) => kind === 'length');
  if (!/\b(beg(in(ning|s)?)?|com(menc\w+)?|start(ing)?)\b/i.test(text))
    return !mayBeCourse && !/^\W*[nsew]\w*\.? ?\d/i.test(text);
  const isCourse = terms?.some(
    ({ kind, after }, i) => kind === 'length' && terms[i - 1]?.kind === 'bearing' && /^\W*to\b/.test(after),
  );
  if (!isCourse || ARRIVES.test(text)) return true;
  throw new UnitError('unreadable', deedMessage('deed.courseInOpening'));
}

/**
 * Reads courses, as a list or as the prose of a deed. `ties` counts those that are left out because they
 * only lead to the point of beginning.
 * @param refuse Is told the number of a line, or the words of a call, that cannot be read.
 */
export function parseDeed(
  typed: string,
  options: ParseLengthOptions,
  refuse: (where: number | string, error: UnitError) => never,
): { calls: Call[]; ties: number } {
  const ambiguous = ambiguousAngleIn(typed);
  if (ambiguous) throw new UnitError('ambiguous-number', deedMessage('deed.decimalsOrMinutes', ambiguous));
  const text = withAnglesAs(typed, 'degrees');
  const lines = text.split(/\r\n?|\n/);
  const isProse =
    /\bthence\b|^\W*(beg|com)/i.test(text) &&
    !lines.every((line) => !line.trim() || attempt(() => parseCourse(line, options)));
  const listed = isProse ? [] : listedCourses(lines);
  const [opening, ...rest] = isProse ? text.replace(/\s+/g, ' ').split(BETWEEN_CALLS) : [];
  // A heading such as "along the road the following two courses" has no figures of its own.
  const isHeading = (clause: string): boolean =>
    !/\w/.test(clause) ||
    (HEADING.test(clause) &&
      attempt(() => termsOf(withPlainNumbers(clause.slice(0, MAX_CHARACTERS))).length) === 0);
  const clauses = isProse
    ? [...(isOpening(opening) ? [] : [opening]), ...rest].filter((one) => !isHeading(one))
    : listed.map(([, course]) => course);
  const ties = isProse ? countTies(opening, clauses) : 0;
  const calls: Call[] = [];
  let previous: Course | undefined;
  for (const [i, clause] of clauses.entries()) {
    if (!clause.trim()) continue;
    try {
      previous = isProse ? readProse(clause, previous) : readLine(clause, options, previous);
      if (i >= ties) calls.push(previous.call);
    } catch (error) {
      if (!(error instanceof UnitError)) throw error;
      if (i >= ties) refuse(isProse ? clause.trim() : listed[i][0], error);
      previous = undefined;
    }
  }
  if (!calls.length) throw new UnitError('unreadable', deedMessage('deed.noCourse'));
  return { calls, ties };
}

function readLine(line: string, options: ParseLengthOptions, previous?: Course): Course {
  try {
    return { call: parseCourse(line, options) };
  } catch (error) {
    if (CURVES.test(line.toLowerCase())) return readProse(line, previous);
    const isAmbiguous = error instanceof UnitError && error.code === 'ambiguous-number';
    const course = isAmbiguous ? undefined : attempt(() => readProse(line, previous));
    if (course) return course;
    throw error;
  }
}
