// For a page that holds our iframes: gives each the height that it asks for, and fires its
// exercise's events on it.

import { CHECK, MEASURE, RESIZE, SEND_EVENT } from '../../course/embed/messages';

const TALLEST = 20_000;

const frames = (): HTMLIFrameElement[] => [
  ...document.querySelectorAll<HTMLIFrameElement>('iframe[data-descent-lab]'),
];

addEventListener('message', ({ source, data }) => {
  const frame = frames().find(({ contentWindow }) => contentWindow === source);
  if (!frame) return;
  if (data?.subject === RESIZE && data.height > 0) {
    frame.style.setProperty('box-sizing', 'content-box', 'important');
    frame.style.setProperty('height', `${Math.min(TALLEST, data.height)}px`, 'important');
  }
  if (data?.subject === SEND_EVENT && data.name === CHECK)
    frame.dispatchEvent(new CustomEvent(CHECK, { detail: data.data, bubbles: true }));
});

for (const frame of frames()) frame.contentWindow?.postMessage({ subject: MEASURE }, '*');
