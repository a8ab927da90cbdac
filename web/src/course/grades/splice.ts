// SPLICE: the messages by which Runestone and others grade whatever is in an iframe.

import { CHECK, SEND_EVENT } from '../embed/messages';
import type { Course } from './course';

const post = (message: object): void => parent.postMessage(message, '*');

export const splice: Course = {
  open(receive) {
    const asking = `descent-lab-${Math.random().toString(36).slice(2)}`;
    addEventListener('message', ({ source, data }) => {
      const isAnswer = data?.subject === 'SPLICE.getState.response' && data.message_id === asking;
      if (source !== parent || !isAnswer) return;
      const student = data.user_id ? { id: String(data.user_id) } : undefined;
      receive({ student, state: data.state });
    });
    addEventListener(CHECK, (event) => {
      const { target, detail } = event as CustomEvent;
      // The same event comes from an iframe, where assets/host.js has passed it on.
      if (!(target instanceof HTMLIFrameElement))
        post({ subject: SEND_EVENT, name: CHECK, data: detail });
    });
    post({ subject: 'SPLICE.getState', message_id: asking });
  },

  update({ isNews, score, state }) {
    if (isNews) post({ subject: 'SPLICE.reportScoreAndState', score, state });
  },
};
