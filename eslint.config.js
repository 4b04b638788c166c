import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The parts of `src/`, top first. Each imports only from later lines. */
const SOURCE_LAYERS = [
  ['cli'],
  ['index.ts', 'io'],
  ['solve'],
  ['tie-break', 'gpu', 'cpu', 'proof', 'theory'],
  ['search', 'spatial'],
  ['kernels'],
  ['matching', 'costs'],
  ['base'],
];

/** The same for the project's folders. Those beside `src/` use it as the package `lbap`. */
const PROJECT_LAYERS = [['test'], ['bench', 'demo'], ['scripts'], ['problems'], ['src']];

const notBelow = (layers, part) =>
  layers
    .slice(0, 1 + layers.findIndex((layer) => layer.includes(part)))
    .flat()
    .filter((other) => other !== part);

function forbid(files, parts) {
  const names = parts.map((part) => (part === 'index.ts' ? 'index\\.js$' : `${part}/`));
  const pattern = {
    regex: `^(\\./|(\\.\\./)+)(${names.join('|')})`,
    message: 'Import only from lower layers: see docs/architecture.md.',
  };
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
}

const outsideSource = notBelow(PROJECT_LAYERS, 'src');
const layerRules = [
  ...SOURCE_LAYERS.flat().map((part) =>
    forbid(part.endsWith('.ts') ? `src/${part}` : `src/${part}/**`, [
      ...notBelow(SOURCE_LAYERS, part),
      ...outsideSource,
    ]),
  ),
  ...['bench', 'demo', 'scripts', 'problems'].map((part) =>
    forbid(`${part}/**`, [...notBelow(PROJECT_LAYERS, part), 'src']),
  ),
];

export default defineConfig(
  { ignores: ['dist', 'dist-demo'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['{src,demo,bench,problems,scripts}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layerRules,
);
