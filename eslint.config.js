import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
  { ignores: ['build', 'dist'] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ['web/**/*.ts'] })),
  {
    files: ['web/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TaggedTemplateExpression TemplateElement[value.raw=/\\sstyle=/]',
          message: 'Write .style= instead: a strict Content-Security-Policy drops the attribute.',
        },
      ],
    },
  },
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
