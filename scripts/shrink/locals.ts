/* Letters the local variables so that the code repeats itself, which is what compression saves on. */
import { parse } from 'acorn';
import { analyze, type Variable } from 'eslint-scope';
import MagicString from 'magic-string';
import { LETTERS } from './letters.js';

/** How far back gzip finds a repeat. */
const WINDOW = 32_000;
const WIDTHS = [0, 1, 2, 4, 8];
/** The characters before and after a variable by which two places count as alike. */
const CONTEXTS = WIDTHS.flatMap((before) => WIDTHS.map((after) => [before, after])).filter(
  ([before, after]) => before + after >= 3,
);
/** What a rare letter and a distant repeat take off a score, for each bit that they cost. */
const PENALTY = { rare: 0.1, distant: 0.04 };
/** With the letter of its member, `{ a: b }` becomes `{ a }`. */
const SHORTHAND_BONUS = 16;
const [UNLETTERED, ITSELF] = '#@';

interface Local {
  places: number[];
  /** The variables that it would hide, or be hidden by, under the same name. */
  rivals: Set<Variable>;
}

function findLocals(code: string): Map<Variable, Local> {
  const syntax = { ecmaVersion: 2022, sourceType: 'module' } as const;
  const tree = parse(code, { ...syntax, ranges: true }) as Parameters<typeof analyze>[0];
  const scopes = analyze(tree, syntax).scopes.filter(({ block }) => block !== tree);
  const locals = new Map<Variable, Local>();
  for (const variable of scopes.flatMap(({ variables }) => variables)) {
    // A declared class is one name in two scopes.
    if (variable.name.length > 1 || variable.defs[0].node.type === 'ClassDeclaration') continue;
    const uses = [...variable.identifiers, ...variable.references.map((use) => use.identifier)];
    const places = [...new Set(uses.map(({ range }) => range![0]))].sort((a, b) => a - b);
    locals.set(variable, { places, rivals: new Set() });
  }
  for (const { variables, through, upper } of scopes) {
    // A block may not declare the parameter of its `catch` again.
    const caught = upper?.type === 'catch' ? upper.variables : [];
    const visible = [...variables, ...caught, ...through.flatMap((use) => use.resolved ?? [])];
    for (const variable of variables) {
      for (const other of visible) {
        locals.get(variable)?.rivals.add(other);
        locals.get(other)?.rivals.add(variable);
      }
    }
  }
  return locals;
}

/** From the top down, each variable takes the free letter that stood most in places like its own. */
export function letterLocals(code: string): MagicString {
  const locals = findLocals(code);
  const text = code.split('');
  const everyPlace = [...locals.values()].flatMap(({ places }) => places).sort((a, b) => a - b);
  for (const place of everyPlace) text[place] = UNLETTERED;
  const contextsAt = (place: number): string[] =>
    CONTEXTS.map(([before, after]) =>
      [text.slice(place - before, place), text.slice(place + 1, place + 1 + after)]
        .map((side) => side.join(''))
        .join('\n'),
    );
  const nameOf = (variable: Variable): string =>
    locals.has(variable) ? text[locals.get(variable)!.places[0]] : variable.name;

  const lastPlaces = new Map<string, Map<string, number>>();
  const remember = (place: number, contexts: string[]): void => {
    for (const context of contexts)
      lastPlaces.set(context, (lastPlaces.get(context) ?? new Map()).set(text[place], place));
  };
  const rank = (places: number[], contexts: string[][]): string[] => {
    const scores = Object.fromEntries(
      LETTERS.map((letter, index) => [
        letter,
        -PENALTY.rare * Math.log2(2 + index) * places.length,
      ]),
    );
    places.forEach((place, index) => {
      const repeats = contexts[index].flatMap((context) => [...(lastPlaces.get(context) ?? [])]);
      for (const [letter, last] of repeats) {
        const distance = Math.abs(place - last);
        if (distance < WINDOW) scores[letter] += 1 - PENALTY.distant * Math.log2(1 + distance);
      }
      const [, member] = /^[{,](.):.[,}]/.exec(code.slice(place - 3, place + 2)) ?? [];
      if (member in scores) scores[member] += SHORTHAND_BONUS;
    });
    return LETTERS.toSorted((a, b) => scores[b] - scores[a]);
  };

  const lettered = new MagicString(code);
  let passed = 0;
  for (const { places, rivals } of [...locals.values()].sort((a, b) => a.places[0] - b.places[0])) {
    for (; everyPlace[passed] < places[0]; passed++)
      remember(everyPlace[passed], contextsAt(everyPlace[passed]));
    for (const place of places) text[place] = ITSELF;
    const contexts = places.map(contextsAt);
    const taken = new Set([...rivals].map(nameOf));
    const letter = rank(places, contexts).find((each) => !taken.has(each));
    if (!letter) throw new Error(`No letter is left for the variable at character ${places[0]}.`);
    places.forEach((place, index) => {
      text[place] = letter;
      lettered.update(place, place + 1, letter);
      // A later variable meets these places as they were then, with gaps for the letters to come.
      remember(place, contexts[index]);
    });
  }
  return lettered;
}
