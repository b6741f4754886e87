import { stepComparators } from '../src/index.ts';

export const FORMS = ['alternating', 'flip'];
export const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);
export const ascending = (values) => [...values].sort((a, b) => a - b);
export const digits = (text) => [...text].map(Number);
export const listed = ({ steps, inputs }) => steps.map((step) => [...stepComparators(step, inputs)]);

/** Every sequence of `length` digits below `base`. */
export const allSequences = (length, base) =>
  range(base ** length).map((code) => range(length).map((place) => Math.floor(code / base ** place) % base));

/** The definition itself: some rotation rises and then falls. */
export function bitonicByDefinition(values) {
  const risesThenFalls = (turned) => {
    let at = 1;
    while (at < turned.length && turned[at - 1] <= turned[at]) at++;
    while (at < turned.length && turned[at - 1] >= turned[at]) at++;
    return at >= turned.length;
  };
  return range(values.length + 1).some((by) => risesThenFalls([...values.slice(by), ...values.slice(0, by)]));
}
