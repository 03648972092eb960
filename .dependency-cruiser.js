/** A layer may import only the layers before it. `app`, `cli` and `library` all sit on top. */
const layers = [
  'base',
  'kernels',
  'compute',
  'data',
  'methods',
  'model',
  'formats',
  'studies',
  'workers',
];
const fronts = ['app', 'cli', 'library'];

const importsPointUp = layers.map((layer, index) => ({
  name: `${layer}-imports-point-up`,
  from: { path: `^src/${layer}/` },
  to: { path: `^src/(${[...layers.slice(index + 1), ...fronts].join('|')})/` },
}));

const rules = [
  ...importsPointUp,
  ...fronts.map((front) => ({
    name: `${front}-stands-alone`,
    from: { path: `^src/${front}/` },
    to: { path: `^src/(${fronts.filter((other) => other !== front).join('|')})/` },
  })),
  {
    name: 'comlink-only-in-workers',
    from: { pathNot: '^src/workers/' },
    to: { path: 'node_modules/comlink/' },
  },
  {
    name: 'page-libraries-only-in-app',
    from: { pathNot: '^src/app/' },
    to: { path: 'node_modules/(react[^/]*|zustand|plotly\\.js)/' },
  },
  {
    name: 'node-only-in-cli-and-workers',
    from: { pathNot: '^src/(cli|workers)/' },
    to: { dependencyTypes: ['core'] },
  },
  { name: 'no-cycles', from: {}, to: { circular: true } },
  { name: 'no-unresolved', from: {}, to: { couldNotResolve: true, pathNot: '^virtual:' } },
];

export default {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'default'],
    },
  },
};
