// The bar at the top of a SCORM package: the score, and whether the course has it.

import { percent } from '../../base/text/numbers';
import type { GradeSummary } from '../grades/course';
import styles from './banner.css';
import type { Delivery } from './session';

const KEEP_A_FILE = 'Download your results, and hand the file in.';

const NEWS: Record<Delivery, string> = {
  open: 'Each answer is sent to your course.',
  saved: 'Saved in your course.',
  abridged: 'Your course has the score. Long answers are kept only in this browser.',
  refused:
    'Your course did not take the latest work. This page keeps trying; if you must leave, download your results.',
  absent: `No course system answers, so no grade is sent. ${KEEP_A_FILE}`,
  review: 'This visit is not graded.',
  behind: `This visit is not graded, and your course holds a lower score. ${KEEP_A_FILE}`,
};

export function addBanner(): (summary: GradeSummary, delivery: Delivery) => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  document.adoptedStyleSheets.push(sheet);
  const banner = document.createElement('header');
  const total = banner.appendChild(document.createElement('strong'));
  const news = banner.appendChild(document.createElement('span'));
  news.role = 'status';

  return ({ score, finished, count }, delivery) => {
    if (!banner.isConnected) document.body.prepend(banner);
    total.textContent = `Score ${percent(score)} · ${finished} of ${count} finished`;
    if (banner.className === delivery) return;
    banner.className = delivery;
    news.textContent = NEWS[delivery];
  };
}
