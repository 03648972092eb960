import { defineConfig } from 'vite';
import { ALIASES } from './vite.config.ts';

export default defineConfig({
  publicDir: false,
  resolve: { alias: ALIASES },
  // Node takes longer to load the packages' hundreds of files than to fit a small table.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: {
        onebit: 'src/cli/main.ts',
        'node-helper': 'src/workers/threads/node-helper.ts',
        'experiment-thread': 'src/workers/experiment.thread.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name].js' },
    },
  },
});
