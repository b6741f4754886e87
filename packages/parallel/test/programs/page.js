import { exercise } from './exercise.js';

// A worker that ran this file would throw here.
document.title = 'Started';

globalThis.outcome = exercise().catch(({ code, message }) => ({ code, message }));
