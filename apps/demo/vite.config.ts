import type { UserConfig } from 'vite';
import { packFlights } from './scripts/pack-flights.ts';

const config: UserConfig = {
  // With hash routes, this lets any static host serve the app from any folder.
  base: './',
  plugins: [{ name: 'pack-flights', configResolved: packFlights }],
  worker: { format: 'es' },
  // Pools then share memory under `vite`. The app also works without these, as on the docs site.
  server: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
};

export default config;
