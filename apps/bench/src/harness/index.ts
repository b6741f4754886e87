export { type Attempt, type Contender, median, race, timed, withManyRounds, withRounds } from './race.ts';
export { settle } from './settle.ts';
export { type Cell, type Settings, type Suite, sizeLabel, type Table, wants } from './suite.ts';
