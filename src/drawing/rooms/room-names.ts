/**
 * The starts of words for rooms, without accents, in English, German, Dutch, French, Spanish, Portuguese, Italian,
 * Polish and Russian.
 */
const STARTS = `
  attic balcon basement bath bedroom breakfast classroom closet conference corridor dining ensuite entrance entry family
  foyer garage hall kitchen laundry library living lobby lounge mudroom office pantry parking porch
  reception restroom stair storage store study suite toilet utility veranda vestibul
  abstell arbeit balkon buro diele eingang essen flur gast hwr kind kuche schlaf technik windfang wohn
  berging keuken overloop bureau cellier chambre couloir cuisine degagement entree salle salon sejour
  aseo bano cocina comedor despacho dormitorio habitacion lavadero pasillo recamara terraza
  banh circ cozinha deposito despensa escritorio estar garagem jantar lavabo lavanderia quarto sala sanit varanda
  bagno camera corridoio cucina disimpegno ingresso ripostiglio soggiorno
  garaz garderoba kotlownia korytarz kuchnia lazienka pokoj sypialnia wiatrolap
  ванная гостиная комната коридор кухня прихожая санузел спальня`;
const ENDS = 'room zimmer raum keller kuche kamer';
const WORDS = 'wc bad bed den wic';
/** Words of a drawing's titles and notes. */
const NOTE_WORDS = `
  plan elevation section detail scale note drawing exist existing typ no not see
  grundriss schnitt ansicht plattegrond coupe echelle planta plano corte escala pianta sezione rzut план разрез`;

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;
const PATTERN = new RegExp(
  `(?<!\\p{L})(?:${anyOf(STARTS)}|${anyOf(WORDS)}(?!\\p{L}))|${anyOf(ENDS)}(?!\\p{L})|[室厅房间卧厨]|阳台|玄关`,
  'u',
);

const NOTE_PATTERN = new RegExp(`(?<!\\p{L})${anyOf(NOTE_WORDS)}(?!\\p{L})|平面图`, 'u');

const plain = (text: string): string =>
  text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');

export const isRoomName = (text: string): boolean => PATTERN.test(plain(text));

/** "MASTER PLAN" is one, and "Open plan kitchen" is not. */
export const isDrawingNote = (text: string): boolean => NOTE_PATTERN.test(plain(text)) && !isRoomName(text);
