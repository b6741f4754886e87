/**
 * The conformance suite that every back end runs, under any test runner or none.
 * @packageDocumentation
 */
export { callsOf, checkCall, type Trial } from './conformance/checks.ts';
export type { Call, Case, Eventually, Order, Subject } from './conformance/subject.ts';
export { conformanceCases, type Report, runCases, type SuiteOptions } from './conformance/suite.ts';
