import { Figure } from '../support/browser.mjs';
import { frameLine, framesOf, withPage } from './support/frames.mjs';

const RACE = ['gradient-descent', 'bfgs', 'newton', 'momentum', 'trust-region', 'l-bfgs'];

async function headline(address, id, moves, work) {
  return withPage(address, async (page) => {
    const figure = await Figure.on(page, id);
    return frameLine(work, await framesOf(figure, moves));
  });
}

async function race() {
  return withPage('playground.html', async (page) => {
    const named = (role, name) => page.getByRole(role, { name, exact: true });
    await named('combobox', 'Function').selectOption('Rosenbrock');
    for (let i = 0; i < 4; i++) await named('button', 'Add a method').click();
    for (const [i, name] of RACE.entries())
      await named('combobox', `Method ${i + 1}`).selectOption(name);
    const figure = new Figure(page, 'descent-figure');
    await figure.settled();
    return frameLine('Dragging the start of a six-method race', await framesOf(figure, ['handle']));
  });
}

export default [
  {
    name: 'drag-contours',
    measure: () =>
      headline('gradient-descent.html', 'bowl', ['handle', 'slider'], 'Dragging on the contours'),
  },
  {
    name: 'drag-backtracking',
    measure: () =>
      headline('line-search.html', 'backtracking', ['handle', 'slider'], 'Dragging, backtracking'),
  },
  {
    name: 'drag-lasso',
    measure: () =>
      headline('lasso-paths.html', 'boston', ['handle', 'slider'], 'Dragging λ on the lasso path'),
  },
  { name: 'drag-race', measure: race },
];
