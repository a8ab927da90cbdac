import { registerAsset } from '../../base/dom/assets';
import { ResultsDialog, type ResultsOpener } from '../../course/grades/results-dialog';

customElements.define('descent-results-dialog', ResultsDialog);

const open: ResultsOpener = (work, theme) => {
  if (document.querySelector('descent-results-dialog')) return;
  const dialog = new ResultsDialog(work);
  if (theme) dialog.setAttribute('theme', theme);
  document.body.append(dialog);
};
registerAsset('results-dialog', open);
