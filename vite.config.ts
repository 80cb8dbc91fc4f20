import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative paths let the built page run under any sub-path.
  base: './',
  plugins: [react()],
  // Plotly's sources expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: { outDir: 'dist/page', chunkSizeWarningLimit: 1500 },
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
});
