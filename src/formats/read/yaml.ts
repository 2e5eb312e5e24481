import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser, type CST } from 'yaml';
import { LIMITS } from '../../project/limits.js';
import { broken, checkLimit } from '../errors.js';
import { toField, type Field } from './fields.js';

/** Each number of a list makes four tokens. The parser takes about a second for this many. */
const MAX_TOKENS = 200_000;
/** Each alias costs a search of the document. */
const MAX_ALIASES = 100;

const lineBreaksOf = (text: string): string => text.replace(/[^\n]+/g, '');

/** Blanks comment lines, JSON's too, and the fences of text that was pasted from Markdown. */
const withoutRemarks = (text: string): string =>
  text.replace(/\r\n?/g, '\n').replace(/^[ \t]*(#|\/\/|```).*/gm, '');

/** Blanks the top-level entries that cannot matter: megabytes of corners, a title, OpenCV's `%YAML:1.0`. */
function withOnly(text: string, wanted: RegExp): string {
  if (/^\s*[{[]/.test(text)) return text;
  return text
    .split(/^(?=[\p{L}_"'%]|---|\.\.\.)/mu)
    .map((entry) => (wanted.test(entry) || /\s&\w/.test(entry) ? entry : lineBreaksOf(entry)))
    .join('');
}

/** A list of numbers on its key's line, however it was wrapped, and with the commas that NumPy omits between rows. */
function unwrapped(run: string): string {
  const list = run.slice(0, run.lastIndexOf(']') + 1);
  const line = list.replace(/\s+/g, ' ').replace(/\] ?\[/g, '], [');
  return line + lineBreaksOf(list) + run.slice(list.length);
}

/** Mends what OpenCV and people write and YAML forbids. Lines keep their numbers. */
const standardized = (text: string): string =>
  text
    // A tab stands for the file's own indentation.
    .replaceAll('\t', /^ {1,8}(?=[a-z])/im.exec(text)?.[0] ?? '  ')
    .replace(/((?:^|[{,]) *[a-z_]\w*):(?=\S)/gim, '$1: ')
    .replace(/:\s*\[[-+\d.e,\s[\]]*/gi, unwrapped);

/** The composer recurses, so the depth is checked on the way to it. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let [count, aliases] = [0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    checkLimit(++count, MAX_TOKENS, 'limit.yamlTokens');
    if (lexeme.startsWith('*')) checkLimit(++aliases, MAX_ALIASES, 'limit.yamlAliases');
    yield* parser.next(lexeme);
    checkLimit(parser.stack.length, LIMITS.nesting, 'limit.nesting');
  }
  yield* parser.end();
}

/** Parses the entries that mention something wanted. Every scalar stays text, and tags mean nothing. */
export function yamlField(given: string, wanted: RegExp): Field {
  const text = standardized(withOnly(withoutRemarks(given), wanted));
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, resolveKnownTags: false });
  const [document] = composer.compose(tokensOf(text), true, text.length);
  const [error] = document.errors;
  if (error) {
    const line = lineBreaksOf(text.slice(0, error.pos[0])).length + 1;
    throw broken('read.badYaml', { line: String(line), reason: error.message.slice(0, 120) });
  }
  const targets = new Map<unknown, unknown>();
  return toField<unknown>(document.contents, (source) => {
    if (isAlias(source) && !targets.has(source)) targets.set(source, source.resolve(document));
    const node = targets.get(source) ?? source;
    if (isAlias(node)) throw broken('read.yamlAnchor', { name: node.source.slice(0, 40) });
    if (isMap(node))
      return node.items.map(({ key, value }) => [isScalar(key) ? String(key.value) : '', value]);
    if (isSeq(node)) return node.items.map((item) => ['', item]);
    return isScalar(node) ? String(node.value ?? '') : '';
  });
}
