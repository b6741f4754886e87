export { type Attempt, type Contender, median, race, timed } from './race.ts';
export { atLeast, atMost, type Cell, type Settings, type Suite, sizeLabel, type Table, wants } from './suite.ts';
