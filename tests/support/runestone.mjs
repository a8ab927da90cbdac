// A stand-in for Runestone's side of SPLICE, after the behaviour of splice/js/spliceWrapper.ts.

import { coursePage } from './embedding.mjs';

/**
 * Takes a frame's message for `student`, and gives the answer if one is due. It never says who the
 * student is, and stores nothing under an id of more than 512 characters.
 */
export function runestone(answers, student, message, frameAddress) {
  const activity = message.activity_id || frameAddress;
  const key = `${student} ${activity}`;
  if (message.subject === 'SPLICE.reportScoreAndState' && activity.length <= 512)
    answers[key] = { score: message.score, state: JSON.stringify(message.state) };
  if (message.subject !== 'SPLICE.getState') return undefined;
  const { message_id } = message;
  return { subject: 'SPLICE.getState.response', message_id, state: answers[key]?.state };
}

/**
 * A book's page around `frames`, for the student in its query. `heard` has every message. With
 * `#slow` it holds its answers back until `answerNow()`.
 */
export const runestonePage = (frames) =>
  coursePage(`<script>
    const student = location.search.slice(1);
    window.heard = [];
    const ready = new Promise((resolve) => (window.answerNow = resolve));
    if (location.hash !== '#slow') answerNow();
    addEventListener('message', async ({ source, data }) => {
      if (!data.subject?.startsWith('SPLICE.')) return;
      heard.push(data);
      const { src } = [...document.querySelectorAll('iframe')].find((each) => each.contentWindow === source);
      const answers = JSON.parse(sessionStorage.answers ?? '{}');
      const answer = (${runestone})(answers, student, data, src);
      sessionStorage.answers = JSON.stringify(answers);
      if (answer) ready.then(() => source.postMessage(answer, '*'));
    });
  </script>${frames}`);
