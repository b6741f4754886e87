// The entry of bitonic-worker.js, the self-contained script that workers run.
import { serve } from './serve.ts';

serve();
