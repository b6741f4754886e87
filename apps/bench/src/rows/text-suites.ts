import { makeTexts, TEXT_PATTERNS } from '@bitonic/testkit';
import { type Cell, type Suite, wants } from '../harness/index.ts';
import { readPaths, readWords } from './data.ts';
import { raceStrings } from './races.ts';

const english = () => readWords('american-english-insane', 'wamerican-insane');
const german = () => readWords('ngerman', 'wngerman');

export const textSuite: Suite = {
  name: 'text',
  groups: ['cpu'],
  summary: 'sort of real words and paths, times, UUIDs and URLs, by code unit and by collator',
  async run(settings) {
    const count = settings.quick ? 5000 : 300_000;
    const works: [string, () => string[], Intl.Collator?][] = [
      ['English words', english],
      ['German words', german],
      ['ISO times', () => makeTexts('ISO times', count)],
      ['UUIDs', () => makeTexts('UUIDs', count)],
      ['file paths', () => readPaths(count)],
      ['URLs', () => makeTexts('URLs', count)],
      ['English words, collator', english, new Intl.Collator('en')],
      ['German words, collator', german, new Intl.Collator('de')],
      [
        'numbered files, numeric collator',
        () => makeTexts('numbered files', count),
        new Intl.Collator('en', { numeric: true }),
      ],
    ];
    const rows: Cell[][] = [];
    for (const [label, read, collator] of works.filter(([label]) => wants(settings, label))) {
      const strings = read().slice(0, count);
      const times = await raceStrings(settings, label, strings, collator);
      rows.push([label, strings.length, times.Bitonic, times['built-in'], times['built-in'] / times.Bitonic]);
    }
    return [
      {
        id: 'text',
        title: 'Text: sort of shuffled strings',
        note: "One thread. Words are from Debian's lists, and paths from this machine's disk; the rest are generated.",
        columns: ['Work', 'Strings', 'Bitonic (ms)', 'Built-in (ms)', 'Over built-in (×)'],
        rows,
      },
    ];
  },
};

export const textKindsSuite: Suite = {
  name: 'text-kinds',
  groups: ['cpu'],
  summary: 'sort of text that is presorted, repetitive, long or hard to collate',
  async run(settings) {
    const count = settings.quick ? 300 : 20_000;
    const collator = new Intl.Collator('en');
    const rows: Cell[][] = [];
    for (const pattern of TEXT_PATTERNS.filter((label) => wants(settings, label))) {
      const strings = makeTexts(pattern, count);
      const plain = await raceStrings(settings, pattern, strings);
      const collated = await raceStrings(settings, `${pattern}, collator`, strings, collator);
      rows.push([pattern, plain['built-in'] / plain.Bitonic, collated['built-in'] / collated.Bitonic]);
    }
    return [
      {
        id: 'text-kinds',
        title: `Speed of sort over the built-in on ${count.toLocaleString('en-US')} strings of each kind`,
        columns: ['Kind', 'By code unit (×)', 'With a collator (×)'],
        rows,
      },
    ];
  },
};
