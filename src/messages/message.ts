/** The forms of a text that depends on `{count}`, by the categories of `Intl.PluralRules`. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** An entry of the catalogue. */
export type Template = string | Plural;

/**
 * What fills a placeholder. A number is printed in the user's locale, with at most three decimals, so give an id or a
 * code as a string. A list is printed as "a, b and c", and `oneOf` as "a, b or c".
 */
export type Value =
  string | number | Message | readonly (string | number | Message)[] | { oneOf: readonly string[] };

export type Values = Record<string, Value>;

/** A text in English, with what it takes to translate it. Warnings and errors are messages too. */
export interface Message {
  message: string;
  /** Its place in the catalogue. An error of the browser or of a library has none. */
  key?: string;
  values?: Values;
  /**
   * Its English for a touch screen, where that differs.
   * @internal
   */
  touchMessage?: string;
}

/** How a language counts, and how it prints what is filled into its texts. */
export interface Grammar {
  plural(count: number): Intl.LDMLPluralRule;
  number(value: number): string;
  list(parts: readonly string[]): string;
  oneOf(parts: readonly string[]): string;
}

/** `Intl`'s formatters take far longer to make than to use, so each is made once, on first use. */
export function grammarOf(language: string | undefined): Grammar {
  let plurals: Intl.PluralRules | undefined;
  let numbers: Intl.NumberFormat | undefined;
  let lists: Intl.ListFormat | undefined;
  let choices: Intl.ListFormat | undefined;
  return {
    plural: (count) => (plurals ??= new Intl.PluralRules(language)).select(count),
    number: (value) => (numbers ??= new Intl.NumberFormat(language)).format(value),
    list: (parts) => (lists ??= new Intl.ListFormat(language)).format(parts),
    oneOf: (parts) => (choices ??= new Intl.ListFormat(language, { type: 'disjunction' })).format(parts),
  };
}

/** The language of the catalogue. */
export const CATALOGUE_LANGUAGE = 'en-GB';

const ENGLISH_GRAMMAR = grammarOf(CATALOGUE_LANGUAGE);

/**
 * A template with its values in place. A placeholder that has no value stays as it is. `{Names}` gives the value of
 * `names` with a capital, for the start of a sentence.
 */
export function fill(
  template: Template,
  values: Values = {},
  grammar: Grammar = ENGLISH_GRAMMAR,
  textOf = (nested: Message): string => nested.message,
): string {
  const print = (value: Value): string => {
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return grammar.number(value);
    if ('oneOf' in value) return grammar.oneOf(value.oneOf);
    return 'message' in value ? textOf(value) : grammar.list(value.map(print));
  };
  const form =
    typeof template === 'string'
      ? template
      : (template[grammar.plural(Number(values.count))] ?? template.other);
  return form.replace(/\{(\w+)\}/g, (placeholder, written: string) => {
    const name = written[0].toLowerCase() + written.slice(1);
    const text = print((Object.hasOwn(values, name) ? values[name] : undefined) ?? placeholder);
    return name === written ? text : text.charAt(0).toUpperCase() + text.slice(1);
  });
}

type PlaceholdersOf<Text> = Text extends Plural
  ? 'count' | PlaceholdersOf<Text[keyof Text]>
  : Text extends `${string}{${infer Name}}${infer Rest}`
    ? Uncapitalize<Name> | PlaceholdersOf<Rest>
    : never;

/** The arguments that follow a key: none, or a value for each placeholder of its text. */
export type ValuesFor<Text> = [PlaceholdersOf<Text>] extends [never]
  ? []
  : [values: Record<PlaceholdersOf<Text>, Value>];

/** Makes the messages of one part of the catalogue, for code that warns or throws without knowing the user's language. */
export function messagesOf<Part extends Record<string, Template>>(
  part: Part,
): <Key extends keyof Part & string>(
  key: Key,
  ...values: ValuesFor<Part[Key]>
) => Message & { key: string; values: Values } {
  return (key, ...[values = {}]) => {
    const twin = part[`${key}.touch`];
    return {
      message: fill(part[key], values),
      key,
      values,
      ...(twin && { touchMessage: fill(twin, values) }),
    };
  };
}
