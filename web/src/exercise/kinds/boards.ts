// Changes that the kinds make to an exercise's figure.

import { valueAt } from '../../figure/paths';

/** Whether a view shows the variables themselves, with a start to drag. */
export const hasStart = (view: unknown): boolean =>
  ['contours', 'graph'].includes(String(valueAt(view, 'view')));
